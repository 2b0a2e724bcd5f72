from dispatchboard.models.boxes import Box, Place

__all__ = ["Box", "Place"]
