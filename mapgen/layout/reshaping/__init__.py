"""Turns a part of a drawing as a whole, where leading one run at a time through the room that is left cannot."""
