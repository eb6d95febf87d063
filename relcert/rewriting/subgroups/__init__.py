"""The Reidemeister-Schreier method: translating words of a group or monoid into those of a part of it."""
