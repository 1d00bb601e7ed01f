package org.neurolag.kernels.polynomial;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neurolag.kernels.dense.Dense;
import org.neurolag.kernels.dense.UpperFactor;
import org.neurolag.kernels.polynomial.MonomialSums.Part;

/**
 * Least-squares fits of a small polynomial model, and of large ones that contain it, in sliding windows.
 *
 * <p>The small model is a full polynomial in some variables, constant included, plus some linear terms. A large one
 * lets further variables into the polynomial, and adds further linear terms. Windows share their sums of products, and
 * the small model is the leading block of every large one's Cholesky factor. Where normal equations would lose
 * accuracy, a window is fitted by orthogonalising its rows instead. Instances are thread-safe, and worth keeping.
 */
public final class PolynomialFits {
    /** The large models fitted together. More would push their sums out of the cache. */
    private static final int TOGETHER = 24;

    /**
     * Normal equations square the condition. A column that keeps less than this share of its sum of squares from the
     * earlier ones is the sign of it. At 1e-7, ratios of residuals near a large artefact were off by 2e-6.
     */
    private static final double LEAST_SHARE = 1e-5;

    /** How many variables enter the polynomial, and how many more enter as linear terms alone. */
    public record Inputs(int polynomial, int linear) {}

    /** Some windows, of which the first begins at the first row. */
    public record Windows(int count, int rows, int step) {
        /** Returns the rows that they span. */
        public int span() {
            return (count - 1) * step + rows;
        }
    }

    /** The mean squared residuals of the small model and of one large one, by window. An exact fit gives zero. */
    public record Errors(double[] small, double[] large) {}

    /** Each large model's variables, in the order of {@link #terms}, and the variance taken out of the response. */
    private record Whitened(double[][][] members, double variance) {}

    private final Inputs own;
    private final Inputs added;

    /** The small model's terms, the further ones, and the response. Null pads each part to whole vectors. */
    private final List<@Nullable Monomial> terms = new ArrayList<>();

    private final int border;
    private final int response;
    private final Powers powers;
    private final GramColumns small;
    private final GramColumns large;

    public PolynomialFits(int degree, Inputs own, Inputs added) {
        this.own = own;
        this.added = added;
        // The variables are numbered: both kinds in the polynomial, both kinds of linear ones, and the response.
        int inPolynomial = own.polynomial + added.polynomial;
        terms.addAll(Monomial.upTo(degree, own.polynomial));
        IntStream.range(0, own.linear).forEach(i -> terms.add(Monomial.of(inPolynomial + i)));
        border = pad();
        Monomial.upTo(degree, inPolynomial).stream()
                .filter(term -> term.last() >= own.polynomial)
                .forEach(terms::add);
        IntStream.rangeClosed(0, added.linear).forEach(i -> terms.add(Monomial.of(inPolynomial + own.linear + i)));
        response = terms.size() - 1;
        pad();
        // Higher powers would cost more to evaluate and to hold than they save in factors.
        powers = new Powers(degree + 1, own.polynomial);
        small = new GramColumns(powers, terms, 0, border);
        large = new GramColumns(powers, terms, border, terms.size());
    }

    private int pad() {
        while (terms.size() % Dense.GRAIN != 0) {
            terms.add(null);
        }
        return terms.size();
    }

    /**
     * Fits one large model for each set of further variables. Every variable has a value for each row that the windows
     * span, and those of the polynomial come before the linear ones. The arrays are left untouched.
     */
    public List<Errors> fit(double[] y, double[][] variables, List<double[][]> further, Windows windows) {
        List<Errors> errors = new ArrayList<>();
        for (int from = 0; from < further.size(); from += TOGETHER) {
            List<double[][]> some = further.subList(from, Math.min(from + TOGETHER, further.size()));
            errors.addAll(fit(y, variables, some, 0, windows));
        }
        return errors;
    }

    private List<Errors> fit(double[] y, double[][] variables, List<double[][]> further, int first, Windows windows) {
        Whitened data = whiten(y, variables, further, first, windows.span());
        double scale = data.variance / windows.rows;
        List<Errors> errors = further.stream()
                .map(member -> new Errors(new double[windows.count], new double[windows.count]))
                .toList();
        List<Part> parts = new ArrayList<>(List.of(new Part(small, data.members[0])));
        Stream.of(data.members).forEach(member -> parts.add(new Part(large, member)));
        MonomialSums monomials = new MonomialSums(powers, parts);
        SlidingSums moments = new SlidingSums(monomials, windows);
        Dense gram = Dense.zeros(terms.size(), terms.size());
        UpperFactor factor = new UpperFactor(gram, LEAST_SHARE);
        for (int w = 0; w < windows.count; w++) {
            List<Integer> doubtful = solve(monomials, moments.of(w), gram, factor, scale, errors, w);
            if (doubtful.isEmpty()) {
                continue;
            }
            // Whitening the window alone often suffices, since drift and artefacts elsewhere then play no part.
            List<Errors> again = windows.count > 1
                    ? fit(
                            y,
                            variables,
                            doubtful.stream().map(further::get).toList(),
                            first + w * windows.step,
                            new Windows(1, windows.rows, windows.step))
                    : doubtful.stream()
                            .map(i -> orthogonalise(data.members[i], scale))
                            .toList();
            for (int i = 0; i < again.size(); i++) {
                errors.get(doubtful.get(i)).small[w] = again.get(i).small[0];
                errors.get(doubtful.get(i)).large[w] = again.get(i).large[0];
            }
        }
        return errors;
    }

    /** Solves one window's normal equations, and returns the members for which they cannot be trusted. */
    private List<Integer> solve(
            MonomialSums monomials,
            double[] sums,
            Dense gram,
            UpperFactor factor,
            double scale,
            List<Errors> errors,
            int window) {
        List<Integer> doubtful = new ArrayList<>();
        monomials.spread(sums, 0, gram);
        boolean sound = factor.factor(0, border);
        for (int i = 0; i < errors.size(); i++) {
            monomials.spread(sums, 1 + i, gram);
            if (sound && factor.factor(border, terms.size())) {
                errors.get(i).small[window] = scale * factor.residual(response, border);
                errors.get(i).large[window] = scale * factor.residual(response, response);
            } else {
                doubtful.add(i);
            }
        }
        return doubtful;
    }

    private Errors orthogonalise(double[][] variables, double scale) {
        double[][] rows = new double[variables[0].length][response + 1];
        for (int k = 0; k <= response; k++) {
            Monomial term = terms.get(k);
            for (int n = 0; n < rows.length && term != null; n++) {
                rows[n][k] = term.at(variables, n);
            }
        }
        double[] residuals = GramSchmidt.residuals(rows);
        return new Errors(new double[] {scale * residuals[border]}, new double[] {scale * residuals[response]});
    }

    /**
     * Takes out of each variable what the polynomial's earlier ones say of it. No model changes its span, but the
     * nearly equal lags of a smooth signal become orthogonal before the polynomial raises their condition to a power.
     */
    private Whitened whiten(double[] y, double[][] variables, List<double[][]> further, int first, int count) {
        int inPolynomial = own.polynomial + added.polynomial;
        double[][] shared = new double[inPolynomial + own.linear + added.linear + 1][];
        for (int i = 0; i < variables.length; i++) {
            int at = i < own.polynomial ? i : i + added.polynomial;
            shared[at] = GramSchmidt.remainder(variables[i], first, count, shared, Math.min(i, own.polynomial));
            GramSchmidt.normalise(shared[at]);
        }
        shared[shared.length - 1] = GramSchmidt.remainder(y, first, count, shared, own.polynomial);
        double variance = GramSchmidt.normalise(shared[shared.length - 1]);
        double[][][] members = new double[further.size()][][];
        for (int m = 0; m < members.length; m++) {
            members[m] = shared.clone();
            for (int i = 0; i < added.polynomial + added.linear; i++) {
                int at = own.polynomial + (i < added.polynomial ? i : i + own.linear);
                members[m][at] =
                        GramSchmidt.remainder(further.get(m)[i], first, count, members[m], Math.min(at, inPolynomial));
                GramSchmidt.normalise(members[m][at]);
            }
        }
        return new Whitened(members, variance);
    }
}
