"""Repeat Zhao, Wytock, Reynolds and Motter, "Irreversibility in Bacterial Regulatory Networks".

    python examples/reproduce_paper.py DATA_FOLDER [OUTPUT_FOLDER]

Prints the paper's figures beside ours. docs/paper.md says where to get the data, and why they differ.
"""

import argparse
import sys
import tempfile
import warnings
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import pandas as pd
from scipy.stats import linregress

import logicirrev as li

SAMPLES = {
    "batch": {
        "wild_type": "WT",
        "knockout": "CRP",
        "evolved": [*(f"Evocrp{i}" for i in range(1, 6)), "IG116_crp"],
    },
    "chemostat": {
        "wild_type": "WT_chemostat",
        "knockout": "CRP_chemostat",
        "evolved": ["EvoCrp1_chemostat", "EvoCrp3_chemostat"],
    },
}


def show(what, paper, ours):
    print(f"  {what:<58}{paper:>16}{ours:>18}", flush=True)


def heading(title):
    print(f"\n{title:<60}{'paper':>16}{'ours':>18}")


def the_graph(graph):
    heading("The graph")
    whole, origon = li.describe_graph(graph), li.describe_graph(graph, origon="phoB")
    show("genes", "1,859", f"{whole.genes:,}")
    show("signed edges (ours: distinct pairs)", "5,119", f"{whole.edges:,}")
    show("genes of the phoB origon", "1,406", f"{origon.genes:,}")
    show("its core: genes, edges", "87, 290", f"{origon.core_genes}, {origon.core_edges}")
    show("rule sets, at least", "10^61", f"10^{int(origon.log10_rule_sets)}")


def the_ensemble(study):
    """Gives the genes that respond to a knockout of crp."""
    heading(f"Irreversibility in {study.rule_sets} rule sets")
    genes, responses = study.to_frame(), study.to_frame("responses")
    responders = responses.query("pulsed == 'crp' and direction == 'ko'").gene.tolist()
    show("genes with an irreversible pulse", "51", str((genes.p > 0).sum()))
    show("the most irreversible", "crp", f"{genes.gene[0]}, {genes.p[0]:.4f}")
    show("genes that respond to a knockout of crp", "68", str(len(responders)))
    periods = study.to_frame("periods")
    shares = periods.groupby(periods.period.clip(upper=5)).attractors.sum() / periods.attractors.sum()
    for period, paper in enumerate(("42.2%", "24.4%", "1.1%", "27.9%", "4.4%"), start=1):
        show(
            f"attractors of period {period if period < 5 else 'above 4'}",
            paper,
            f"{shares.get(period, 0):.1%}",
        )
    fits = study.to_frame("fit").set_index("order")
    for order, paper in (("asc", "0.68 ± 0.09"), ("desc", "0.93 ± 0.14")):
        show(f"exponent of p against K, {order}", paper, f"{fits.b[order]:.2f} ± {fits.b_se[order]:.2f}")
    show("R² of those fits", "0.55 to 0.62", f"{fits.r2['asc']:.2f}, {fits.r2['desc']:.2f}")
    return responders


def one_rule_set(job):
    seed, path = job
    model = li.load(path)
    by_basin = li.scan(model, weight="basin", seed=seed, workers=1).to_frame().set_index("gene").p
    return by_basin, li.asynchronous(model, workers=1)


def basins_and_update_order(study, paths):
    with ProcessPoolExecutor() as pool:
        by_basin, survivals = zip(*pool.map(one_rule_set, enumerate(paths), chunksize=4), strict=True)
    heading("Attractors weighted by basin")
    models = study.to_frame("models")
    groups = models.set_index(models.model.str.removesuffix(".bnet")).loc[[path.stem for path in paths]]
    table = pd.DataFrame(by_basin).set_index([groups.order.to_numpy(), groups.setting.to_numpy()])
    means, plain = (
        table.groupby(level=[0, 1]).mean().groupby(level=0).mean(),
        study.to_frame().set_index("gene"),
    )
    for order in ("asc", "desc"):
        line = linregress(plain[f"p_{order}"], means.loc[order, plain.index])
        show(
            f"slope and R² against plain p, {order}",
            "~0.5, > 0.91",
            f"{line.slope:.2f}, {line.rvalue**2:.2f}",
        )

    heading("Asynchronous updates (ours: quick test, exact)")
    pooled = li.Survival.pool(survivals)
    for period, paper in ((2, "82.5%"), (3, "88.9%"), (4, "14.4%")):
        if found := pooled.periods.get(period):
            show(
                f"attractors of period {period} that survive",
                paper,
                f"{found.quick_share:.1%}, {found.share:.1%}",
            )
    show("all cycles that survive", "46.3%", f"{pooled.cycles.quick_share:.1%}, {pooled.cycles.share:.1%}")
    show("pulses whose ends survive", "67.9%", f"{pooled.pulses.quick_share:.1%}, {pooled.pulses.share:.1%}")
    between_fixed_points = (
        pooled.pulse_classes["between_fixed_points"].irreversible / pooled.pulses.irreversible
    )
    show("pulses between two fixed points", "49.0%", f"{between_fixed_points:.1%}")


def expression_data(graph, counts, responders, rule_sets):
    heading("Evolution after the loss of crp")
    found = li.evolution(graph, counts, ko="crp", origon="phoB", sheet=SAMPLES, responders=responders)
    for name, matches, precision in (("batch", "10 of 11", "0.99"), ("chemostat", "33 of 42", "0.85")):
        condition = found.conditions[name]
        show(f"{name}: shifts with the predicted sign", matches, f"{condition.matches} of {condition.above}")
        show(f"{name}: mean precision", precision, f"{condition.mean_precision:.3f}")
        show(f"{name}: its p-value", "< 0.01", f"{condition.p_value:.3f}")
    show("p-value of the response genes' lead", "0.03", f"{found.response_p_value:.3f}")
    weighed = li.weigh(rule_sets, counts, ko="crp", sheet=SAMPLES).to_frame().nlargest(1, "p_lasting").iloc[0]
    show(
        "likeliest lasting change, by 2 observed states",
        "other states",
        f"{weighed.gene}, {weighed.p_lasting:.2f}",
    )


def theory(graph):
    heading("Rules, the continuous model, and every rule set")
    means = li.ensemble_means(7, r=0.4, s=0.6)
    show("bias and depth of 7 inputs at (0.4, 0.6)", "a plot", f"{means.bias:.3f}, {means.depth:.3f}")
    cusp = li.bistability(eta=2, beta=1.8).cusp
    show("the switch's cusp at eta = 2: beta, alpha", "a plot", f"{cusp.beta:.3f}, {cusp.alpha:.3f}")
    parameters = {"C": {"alpha": 0.3, "beta": 1.8, "eta": 2}, "X": {"beta": 3, "eta": 5}}
    course = li.time_course(li.example("two_switches"), ko="C", per_gene=parameters)
    show("what stays changed after a knockout of C", "X", ", ".join(course.response_genes))
    verdicts = li.scan_any_rules(li.core(graph, origon="phoB")).to_frame().verdict
    show(
        "genes that no consistent rule set makes irreversible",
        "36 not seen",
        f"{(verdicts == 'no').sum()} proved",
    )


def find(folder, pattern):
    return sorted(folder.rglob(pattern)) or sys.exit(
        f"error: there is no {pattern} in {folder}; see docs/paper.md"
    )


def main():
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("data", type=Path, metavar="DATA_FOLDER")
    parser.add_argument(
        "output", type=Path, nargs="?", metavar="OUTPUT_FOLDER", help="keep the study and its report"
    )
    args = parser.parse_args()
    graph_file, counts = find(args.data, "generegulation_tmp.txt")[0], find(args.data, "GSE152214_*")
    rule_sets = find(args.data, "twoparam_*.bnet")[0].parent
    warnings.simplefilter("ignore", li.InputWarning)
    graph = li.load_graph(graph_file)
    the_graph(graph)
    with tempfile.TemporaryDirectory() as scratch:
        study = li.run_study(rule_sets, args.output or scratch)
    if not study.complete:
        sys.exit(f"error: some rule sets could not be scanned: {dict(study.problems)}")
    if args.output:
        li.write_report(study, args.output / "report.html")
    responders = the_ensemble(study)
    basins_and_update_order(study, find(rule_sets, "twoparam_*.bnet"))
    expression_data(graph, counts, responders, rule_sets)
    theory(graph)


if __name__ == "__main__":
    try:
        main()
    except li.LogicirrevError as error:
        sys.exit(f"error: {error}")
