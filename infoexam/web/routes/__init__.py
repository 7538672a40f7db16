"""The server's pages, one module for each part of the site."""
