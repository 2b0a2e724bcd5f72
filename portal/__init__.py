"""The site: settings, processes, accounts and the journal."""
