"""What all users share: the cache, the queues and the quotas."""
