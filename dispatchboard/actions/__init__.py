"""Each change that the dispatch side makes."""
