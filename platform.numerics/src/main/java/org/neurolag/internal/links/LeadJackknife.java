package org.neurolag.internal.links;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.TDistribution;
import org.ejml.simple.SimpleMatrix;
import org.neurolag.api.Cited;
import org.neurolag.api.Column;
import org.neurolag.api.Context;
import org.neurolag.api.Epochs;
import org.neurolag.api.InputException;
import org.neurolag.api.Workers;
import org.neurolag.numerics.LaggedProducts;

/**
 * Does the source lead the target? Mixing looks the same backwards in time, and a delay does not. So the lead is a
 * link's surplus over its opposite, less that surplus in the signal played backwards. Its error comes from a jackknife
 * over blocks of time, which assumes neither white residuals nor a steady amplitude.
 */
public final class LeadJackknife {
    public static final Column LEAD = Column.number(
            "lead",
            "",
            "The link's surplus over its opposite, less the same backwards in time. Mixing leaves it at zero.");
    public static final Column P =
            Column.number("p_lead", "", "The chance of so large a lead without one, by a jackknife over 20 blocks.");
    public static final Column Q =
            Column.number("q_lead", "", "Benjamini and Hochberg's q of p_lead, within the segment.");
    public static final Column LEADING = Column.flag("leading", "Whether q_lead is within the false-discovery rate.");

    private static final int BLOCKS = 20;
    private static final TDistribution STUDENT = TDistribution.of(BLOCKS - 1);

    public static final Cited PROCEDURE = Cited.of(
            "Direction was judged by the lead: a link's surplus over its opposite, less that surplus in the"
                    + " time-reversed signal, from least-squares fits at the model's order. It was tested by a jackknife"
                    + " over 20 consecutive blocks.",
            "Haufe, Nikulin, Müller and Nolte (2013). A critical assessment of connectivity measures for EEG data: a"
                    + " simulation study. NeuroImage 64, 120-133.",
            "Winkler, Panknin, Bartz, Müller and Haufe (2016). Validity of time reversal for testing Granger causality."
                    + " IEEE Transactions on Signal Processing 64, 2746-2760.");

    private final Epochs data;
    private final int order;
    private final Function<LagRegression, double[][][]> measure;

    private LeadJackknife(Epochs data, int order, Function<LagRegression, double[][][]> measure) {
        this.data = data;
        this.order = order;
        this.measure = measure;
    }

    /**
     * Tests every link, or warns why it cannot. The effect is the lead.
     *
     * @param measure gives G of one fit, indexed {@code [slot][target][source]}
     */
    public static LinkTest test(
            Epochs data, int order, Function<LagRegression, double[][][]> measure, Context context) {
        try {
            return new LeadJackknife(data, order, measure).jackknife(context.workers());
        } catch (InputException cause) {
            context.warn("Leads cannot be tested, so lead, p_lead and q_lead are n/a. " + cause.getMessage());
            return LinkTest.NONE;
        }
    }

    private LinkTest jackknife(Workers workers) {
        long rows = data.rows(order);
        if (rows < BLOCKS || rows - start(1) <= (long) data.channels() * (order + 1)) {
            throw new InputException("There are too few samples to refit without a twentieth of them. Use longer"
                    + " segments, fewer channels or a lower order, or join epochs with 'pool: true'.");
        }
        SimpleMatrix all = gram(data, workers);
        double[][][] lead = lead(all, rows);
        Draws without = new Draws(lead);
        // Each block's sums are made when they are needed: with many channels, twenty of them would fill the memory.
        workers.forEach(
                IntStream.range(0, BLOCKS).iterator(),
                b -> {
                    Epochs block = rows(start(b), start(b + 1));
                    return lead(all.minus(gram(block, Workers.SEQUENTIAL)), rows - block.rows(order));
                },
                without::add);
        return new LinkTest(lead, Draws.fill(lead, (s, i, j) -> {
            double error = Math.sqrt((BLOCKS - 1) * without.variance(s, i, j));
            return error > 0 ? STUDENT.survivalProbability(lead[s][i][j] / error) : 1;
        }));
    }

    private SimpleMatrix gram(Epochs some, Workers workers) {
        return new SimpleMatrix(LaggedProducts.of(some, order, workers).gram(order, order));
    }

    private double[][][] lead(SimpleMatrix sums, long rows) {
        double[][] gram = sums.toArray2();
        double[][][] forward =
                measure.apply(LagRegression.forward(gram, data.channels(), rows).orElseThrow(LeadJackknife::singular));
        double[][][] backward = measure.apply(
                LagRegression.backward(gram, data.channels(), rows).orElseThrow(LeadJackknife::singular));
        return Draws.fill(
                forward, (s, i, j) -> (forward[s][i][j] - forward[s][j][i]) - (backward[s][i][j] - backward[s][j][i]));
    }

    private static InputException singular() {
        return new InputException("A least-squares fit at this order is singular. Avoid narrow filters, lower the"
                + " order, or leave out channels that are flat nearly throughout.");
    }

    /** Returns a block's first row. The first blocks are a row longer where the rows do not divide evenly. */
    private long start(int block) {
        long rows = data.rows(order);
        return block * (rows / BLOCKS) + Math.min(block, rows % BLOCKS);
    }

    /** Returns the samples that some rows need, where the rows are counted through all epochs. */
    private Epochs rows(long from, long to) {
        List<double[][]> pieces = new ArrayList<>();
        long earlier = 0;
        for (double[][] x : data.list()) {
            int own = Math.max(0, x[0].length - order);
            long first = Math.max(0, from - earlier);
            long end = Math.min(own, to - earlier);
            if (first < end) {
                pieces.add(Stream.of(x)
                        .map(channel -> Arrays.copyOfRange(channel, (int) first, (int) end + order))
                        .toArray(double[][]::new));
            }
            earlier += own;
        }
        return new Epochs(pieces);
    }
}
