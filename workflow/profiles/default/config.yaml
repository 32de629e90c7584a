# A killed job's output is made again, and one failed job does not stop the others.
rerun-incomplete: true
keep-going: true
# All but `code`, which goes by a script's date. Each rule has a digest of its code among its params instead.
rerun-triggers: [mtime, params, input, software-env]
# Set no default-resources here: they would replace all of those in the user's own profile.
# With hundreds of jobs ready, the default scheduler takes a quarter of a core to choose among them.
scheduler: greedy
