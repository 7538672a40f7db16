"""The server: students submit or practise, and the lecturer reviews."""
