"""The model's distributions as Excel 2016 formulas. Each mirrors a function of `rollup.model`.

A slot is one set of length parameters on the Workings tab, with defined names such as `First_2_solder`.
"""

from collections.abc import Sequence

from rollup.model.whiskers.lengths import LEAST_EXCESS_MM, Distribution

# With a far wider lognormal, the factors of its quick form would overflow.
_WIDEST_QUICK_SIGMA = 5


def column_of(table: str, number: int | str) -> str:
    """One column of a named range. Gnumeric does not know the shorter INDEX(table,0,number)."""
    return f"INDEX({table},1,{number}):INDEX({table},ROWS({table}),{number})"


def match(text: str, names: str) -> str:
    """The position of the first name that equals the text in any case. MATCH alone takes * and ? for wildcards."""
    escaped = f'SUBSTITUTE(SUBSTITUTE(SUBSTITUTE({text},"~","~~"),"*","~*"),"?","~?")'
    return f"MATCH({escaped},{names},0)"


def first_that_holds(cases: Sequence[tuple[str, str]], otherwise: str) -> str:
    """The result of the first case whose condition holds.

    >>> first_that_holds([("A1<0", "-1"), ("A1>0", "1")], "0")
    'IF(A1<0,-1,IF(A1>0,1,0))'
    """
    return "".join(f"IF({condition},{result}," for condition, result in cases) + otherwise + ")" * len(cases)


def _reduced(length: str, slot: str) -> tuple[str, str, str]:
    """The length above the minimum, and its logarithm standardised for a lognormal and for a Weibull."""
    excess = f"(ABS({length}-Least_{slot})+{LEAST_EXCESS_MM:.0E})"
    return excess, f"(LN({excess})-First_{slot})/Second_{slot}", f"Second_{slot}*LN({excess}/First_{slot})"


def _tabulated(length: str, column: str, slot: str) -> str:
    lengths, values = (column_of(f"Table{each}", f"Table_{slot}") for each in ("Lengths", column))
    return f"LOOKUP({length},{lengths},{values})"


def survivals(length: str, slot: str) -> dict[Distribution, str]:
    _, standard, log_hazard = _reduced(length, slot)
    short = f"({length}<=Least_{slot})+({length}>Least_{slot})*"
    intercept, slope = (_tabulated(length, column, slot) for column in ("Intercepts", "Slopes"))
    return {
        Distribution.NUMERICAL: f"{intercept}-{length}*{slope}",
        Distribution.LOGNORMAL: f"{short}NORMSDIST(-{standard})",
        Distribution.LOG_CAUCHY: f"{short}(0.5-ATAN({standard})/PI())",
        Distribution.CAUCHY: f"0.5-ATAN(({length}-First_{slot})/Second_{slot})/PI()",
        Distribution.WEIBULL: f"{short}EXP(-EXP({log_hazard}))",
    }


def densities(length: str, slot: str) -> dict[Distribution, str]:
    excess, standard, log_hazard = _reduced(length, slot)
    grown = f"({length}>Least_{slot})/{excess}"
    return {
        Distribution.NUMERICAL: _tabulated(length, "Slopes", slot),
        Distribution.LOGNORMAL: f"{grown}/Second_{slot}*EXP(-0.5*({standard})^2)/SQRT(2*PI())",
        Distribution.LOG_CAUCHY: f"{grown}/Second_{slot}/PI()/(1+({standard})^2)",
        Distribution.CAUCHY: f"1/Second_{slot}/PI()/(1+(({length}-First_{slot})/Second_{slot})^2)",
        Distribution.WEIBULL: f"{grown}*Second_{slot}*EXP({log_hazard}-EXP({log_hazard}))",
    }


def by_distribution(slot: str, formulas: dict[Distribution, str]) -> str:
    return f"CHOOSE(Code_{slot},{','.join(formulas[each] for each in Distribution)})"


def weighted(formulas: dict[Distribution, str], weights: str) -> dict[Distribution, str]:
    return {each: f"SUMPRODUCT(({formula})*{weights})" for each, formula in formulas.items()}


def exact_bridging(low: str, high: str, weights: str, slot: str) -> str:
    """`low`, `high` and `weights` are rows of 20 cells, and the nodes a column."""
    sums = weighted(survivals(f"({low}+({high}-{low})*Nodes)", slot), f"{weights}*NodeWeights")
    return f"MIN(1,{by_distribution(slot, sums)})"


def _lognormal_trapezoids(middles: str, extent: str, weights: str, slot: str) -> str:
    """The weighted sum of a lognormal's density, for lengths above the minimum, in a third of the steps for each node.

    With y the length above the minimum and c = exp(μ − σ²) the mode, the density is

        exp(σ²/2 − μ) / (σ √(2π)) × exp(−ln(y/c)² / (2σ²))
    """
    mu, sigma = f"First_{slot}", f"Second_{slot}"
    mode = f"EXP({mu}-{sigma}^2)"
    over_mode = f"({middles}-Least_{slot})/{mode}+{extent}/{mode}*Steps"
    shape = f"EXP(LN({over_mode})^2*(-0.5/{sigma}^2))"
    return f"EXP({sigma}^2/2-{mu})/{sigma}/SQRT(2*PI())*SUMPRODUCT({shape}*({weights}*StepWeights))"


def spreadsheet_bridging(low: str, high: str, extent: str, weights: str, slot: str) -> str:
    middles = f'IF(GeometricMean="no",({low}+{high})/2,SQRT({low}*{high}))'
    body = weighted(densities(f"({middles}+{extent}*Steps)", slot), f"{weights}*StepWeights")
    # These sums are most of what an edit costs, and nearly every population is lognormal.
    is_usual = f"AND(Least_{slot}<MIN({low}),Second_{slot}<{_WIDEST_QUICK_SIGMA})"
    quick = _lognormal_trapezoids(middles, extent, weights, slot)
    body[Distribution.LOGNORMAL] = f"IF({is_usual},{quick},{body[Distribution.LOGNORMAL]})"
    tail = weighted(survivals(f"({middles}+{extent})", slot), weights)
    return f"MIN(1,{extent}*{by_distribution(slot, body)}+{by_distribution(slot, tail)})"


def standard_quantiles(fraction: str) -> dict[Distribution, str]:
    cauchy = f"TAN(PI()*({fraction}-0.5))"
    return {
        Distribution.NUMERICAL: "0",
        Distribution.LOGNORMAL: f"NORMSINV({fraction})",
        Distribution.LOG_CAUCHY: cauchy,
        Distribution.CAUCHY: cauchy,
        Distribution.WEIBULL: f"LN(-LN(1-{fraction}))",
    }


def quantile(fraction: float, slot: str) -> str:
    standard = standard_quantiles(repr(fraction))
    row = f"MATCH({fraction!r},{column_of('TableFractions', f'Table_{slot}')})"
    at = {name: f"INDEX(Table{name},{row},Table_{slot})" for name in ("Intercepts", "Slopes")}
    lengths = {
        each: f"Least_{slot}+EXP(MIN(50,First_{slot}+Second_{slot}*{standard[each]}))" for each in Distribution
    } | {
        Distribution.NUMERICAL: f"({at['Intercepts']}-1+{fraction!r})/{at['Slopes']}",
        Distribution.CAUCHY: f"First_{slot}+Second_{slot}*{standard[Distribution.CAUCHY]}",
        Distribution.WEIBULL: f"Least_{slot}+First_{slot}*EXP({standard[Distribution.WEIBULL]}/Second_{slot})",
    }
    return by_distribution(slot, lengths)


def lognormal_shorting(volts: str) -> str:
    return f"IF({volts}>0,NORMSDIST((LN({volts})-ShortingMu)/ShortingSigma),0)"


def inverse_gaussian_shorting(volts: str) -> str:
    root, ratio = f"SQRT(ShortingShape/({volts}-ShortingShift))", f"({volts}-ShortingShift)/ShortingMean"
    below, above = f"({root}*({ratio}-1))", f"({root}*({ratio}+1))"
    # For a nearly normal fit the exponential would overflow, so the product is taken from its asymptotic series.
    mirrored = (
        f"IF(ShortingShape<200*ShortingMean,EXP(2*ShortingShape/ShortingMean)*NORMSDIST(-{above}),"
        f"EXP(-0.5*{below}^2)/SQRT(2*PI())*(1/{above}-1/{above}^3))"
    )
    return f"IF({volts}>ShortingShift,MIN(1,NORMSDIST({below})+{mirrored}),0)"


def shorting(volts: str) -> str:
    return f"CHOOSE(ShortingCode,{lognormal_shorting(volts)},{inverse_gaussian_shorting(volts)},1)"
