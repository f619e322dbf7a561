"""Joins the rooms: a problem is read, constructed, checked and drawn."""
