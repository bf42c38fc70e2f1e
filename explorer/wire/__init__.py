"""What passes between Python and the page: the messages, their encoding, and the files in web/."""
