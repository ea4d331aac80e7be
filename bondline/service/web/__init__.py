"""The web pages. They call the use cases that the commands and the API call."""
