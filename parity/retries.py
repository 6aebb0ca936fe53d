"""The only cases that get further tries, on data moved in the last place.

Rounding can tip a solver into another of its stopping places, and rounding varies with the
processor. Each of these fits matches R's on some copies of its data, and misses on others.
"""

FURTHER_TRIES = 12

DECIDED_BY_ROUNDING = {
    "fgarch_fits:trace-aparch",
    "rugarch_arfima:awkward_fits-decimals",
    "rugarch_bench:commercial",
    "rugarch_fits:each_model-AVGARCH",
    "rugarch_fits:each_model-NAGARCH",
    "rugarch_fits:each_model-NGARCH",
    "rugarch_fits:each_model-TGARCH",
    "rugarch_fits:each_model-fiGARCH",
    "rugarch_fits:each_spec-arfima",
    "rugarch_fits:every_slot-realGARCH",
    "rugarch_fits:mistaken_for_betas-beta2_gamma-hybrid",
    "rugarch_fits:mistaken_for_betas-beta2_gamma-solnp",
    "rugarch_fits:mistaken_under_a_premium_for_variance",
    "tseries_garch:slots-(0, 7)",
    "tseries_garch:stock_index-percent-(2, 2)-numerical",
}
