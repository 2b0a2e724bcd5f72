from django.dispatch import Signal

#: Sent with `now`, inside the transaction, once a journalled change to the set-up is complete.
setup_changed = Signal()
