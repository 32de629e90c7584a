"""The figures of docs/speed.md. Each job asks for every core, so that only one runs at a time."""

BENCHMARK_ENV = "../../envs/benchmark.yaml"
EVERY_CORE = 4096  # Snakemake scales it down; workflow.cores is undefined on a cluster
DAYS = ("02-09", "03-05", "05-05", "10-27", "11-25", "12-23")  # the speed-ups were developed on the other six
PEERS = {f"rts_gmlc/2020-{day}": "egret" for day in DAYS} | {
    "ca/2014-09-01_reserves_3": "egret",
    "rts_gmlc/2020-07-06-simplified": "pypsa",
}


rule benchmark:
    """Every table of speed figures."""
    input:
        tables=expand(
            "results/benchmark/{table}.csv",
            table=["peers", "targets", "outage-forms", "screening", "scaling", "redispatch", "simulator", "speed_ups"]
            + ["secure_days", "rts_gmlc", "scenarios", "threads"],
        ),


rule time_tool:
    """Solve one pglib-uc case with one tool."""
    input:
        program=benchmark_program("pglib"),
        solver=benchmark_program("solve_{tool}"),
    output:
        table="results/benchmark/pglib/{tool,egret|pypsa|fcuc}/{instance}.csv",
    params:
        arguments=["{tool}", "{instance}"],
        code=lambda wildcards: solving_code(wildcards) if wildcards.tool == "fcuc" else None,
    log:
        "results/logs/benchmark/pglib/{tool}/{instance}.log",
    threads: EVERY_CORE
    resources:
        **SMALL_JOB,
    conda:
        BENCHMARK_ENV
    script:
        "../scripts/run_benchmark.py"


rule compare_peers:
    """Set fcuc's times beside the other tools'."""
    input:
        program=benchmark_program("compare"),
        runs=[f"results/benchmark/pglib/{tool}/{name}.csv" for name, peer in PEERS.items() for tool in (peer, "fcuc")],
    output:
        table="results/benchmark/peers.csv",
    params:
        arguments=[],
    log:
        "results/logs/benchmark/peers.log",
    resources:
        **SMALL_JOB,
    conda:
        BENCHMARK_ENV
    script:
        "../scripts/run_benchmark.py"


rule time_studies:
    """Time a set of the studies' solves."""
    input:
        program=benchmark_program("studies"),
    output:
        table="results/benchmark/{table,targets|outage-forms|screening|scenarios|threads}.csv",
    params:
        arguments=["{table}"],
        code=solving_code,
    log:
        "results/logs/benchmark/{table}.log",
    threads: EVERY_CORE
    resources:
        **SMALL_JOB,
    conda:
        BENCHMARK_ENV
    script:
        "../scripts/run_benchmark.py"


rule time_stage:
    """Time one stage on its own."""
    input:
        program=benchmark_program("{stage}"),
    output:
        table="results/benchmark/{stage,scaling|redispatch|simulator|speed_ups|secure_days|rts_gmlc}.csv",
    params:
        arguments=[],
        code=solving_code,
    log:
        "results/logs/benchmark/{stage}.log",
    threads: EVERY_CORE
    resources:
        **SMALL_JOB,
    conda:
        BENCHMARK_ENV
    script:
        "../scripts/run_benchmark.py"
