"""``web.sqlite``: what students did in the browser."""
