"""Existing rivets under AISC 360-22, appendix 5."""
