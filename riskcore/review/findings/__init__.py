"""The one list that a review's opening sentence, decisions, page and pack all come from."""
