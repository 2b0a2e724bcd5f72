"""From a file's bytes to checked rows. Nothing here touches the database."""
