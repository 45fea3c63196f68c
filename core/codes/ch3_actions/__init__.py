"""NTC chapter 3: earthquake, wind, snow, temperature and impact."""
