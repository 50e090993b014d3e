"""Checks a finished DOCX against the guide: `paper` reads it, `outline` finds its parts, and `rules` judges them."""
