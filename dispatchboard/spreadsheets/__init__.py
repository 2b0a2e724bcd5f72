"""The county's setup, in and out of spreadsheets.

An import is read (`reading`: file, table, headings, rows), planned against what is stored
(`planning`), and only then written (`writing`). `importing` and `exporting` are the ways in.
"""
