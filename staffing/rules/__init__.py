"""Pure rules of staffing. They take plain data and `now`, and import no Django."""
