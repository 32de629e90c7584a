format: 1
name: My island
nominal_hz: 50
load_damping_pu: 1  # demand falls 1% for each 1% of frequency
currency: EUR
# value_of_lost_load: 5000  # per MWh; without it, all demand must be met

# The report shows where the data come from: published, measured, assumed or synthetic.
origins:
  governors: {label: assumed, source: A droop and a lag for the diesels and a typical GAST for the turbines.}
  all other data: {label: synthetic, source: An invented example. Replace it with your own.}
