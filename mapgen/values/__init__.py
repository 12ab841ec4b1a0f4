"""Colours, dates and sizes of paper, as authors write them."""
