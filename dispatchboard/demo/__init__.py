"""An invented rural county to try NextDue on. No place, agency or number in it is real."""
