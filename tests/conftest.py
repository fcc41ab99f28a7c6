from hypothesis import HealthCheck, settings

# Seeded: every run tries the same frames. `--hypothesis-profile=thorough` tries many more.
settings.register_profile(
    "seeded",
    derandomize=True,
    max_examples=80,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.register_profile("thorough", settings.get_profile("seeded"), max_examples=3000)
settings.load_profile("seeded")
