"""Drills: tabletop exercises, played through the real actions in a throwaway database."""
