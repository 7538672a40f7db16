"""Answer sheets: fields of bubbles derived from the kinds of a paper's parts."""
