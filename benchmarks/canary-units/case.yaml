format: 1
name: The units of Gran Canaria, Fuerteventura and Lanzarote
nominal_hz: 50
load_damping_pu: 1
currency: EUR
origins:
  fleet and costs:
    label: published
    source: >-
      Real Decreto 738/2015 (Agencia Estatal Boletín Oficial del Estado), model-transcribed, at its fuel prices
      for the second half of 2014. Each combined cycle is one gas and one steam turbine. Start-up costs are cut
      off at eight hours.
  dynamics and operating limits:
    label: assumed
    source: Those of the bundled case gran-canaria, by kind of unit.
  demand:
    label: synthetic
    source: A placeholder. The benchmark draws its own days.
