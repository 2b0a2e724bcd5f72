"""What the ECC sends out: station copies, command staff notices, announcements and tests."""
