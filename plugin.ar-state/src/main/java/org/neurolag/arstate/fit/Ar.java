package org.neurolag.arstate.fit;

import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.neurolag.api.Answer;
import org.neurolag.api.Chart;
import org.neurolag.api.Cited;
import org.neurolag.api.Cohort;
import org.neurolag.api.CohortStep;
import org.neurolag.api.Column;
import org.neurolag.api.Context;
import org.neurolag.api.Deposit;
import org.neurolag.api.Epochs;
import org.neurolag.api.Fields;
import org.neurolag.api.InputException;
import org.neurolag.api.Numbers;
import org.neurolag.api.Place;
import org.neurolag.api.Provides;
import org.neurolag.api.Rows;
import org.neurolag.api.Segment;
import org.neurolag.api.Setting;
import org.neurolag.api.Settings;
import org.neurolag.api.Step;
import org.neurolag.api.StepContext;
import org.neurolag.api.TableSpec;
import org.neurolag.api.Tables;
import org.neurolag.api.Type;
import org.neurolag.api.Types;
import org.neurolag.internal.quality.Quality;
import org.neurolag.kernels.dense.Dense;
import org.osgi.service.component.annotations.Component;

/** Fits an autoregressive model to each channel on its own. */
@Component(service = Step.class)
@Provides(
        name = "ar",
        summary = "An autoregressive model is fitted to each channel by least squares.",
        references = Ar.PAPER)
public final class Ar implements CohortStep {
    public static final String PAPER =
            "Gorbachev DA (2019). Autoregressive analysis of EEG. Abstract of a bachelor's thesis, Saratov State University (in Russian).";

    /** At this order the normal equations take 32 MB. */
    public static final int HIGHEST_ORDER = 2000;

    public static final Type<Integer> ORDERS = Types.integer(1, HIGHEST_ORDER);
    public static final Column LAG = Column.integer("lag", "How many samples back the coefficient looks.");

    private static final Setting<Optional<Integer>> ORDER =
            Setting.optional("order", ORDERS, "How many earlier samples predict each one. Give this or max-order.");
    private static final Setting<Optional<Integer>> MAX_ORDER = Setting.optional(
            "max-order", ORDERS, "Gives the error at every order from 1 to this, and the coefficients at this one.");
    private static final Setting<Boolean> DEMEAN =
            Setting.of("demean", Types.FLAG, true, "Whether each channel's mean is subtracted first.");

    public static final TableSpec ERRORS = TableSpec.perSegment(
                    "ar",
                    "How well each channel's own past predicts it.",
                    TableSpec.CHANNEL,
                    Column.integer("order", "The model's order."),
                    Column.number(
                            "error",
                            "",
                            "The mean squared residual on the rows from the order on, over the segment's variance."),
                    Column.number(
                            "same_rows_error",
                            "",
                            "The same on the rows from the highest order on, so that it never rises with the order."),
                    Column.number("rate", "Hz", "The sampling rate."),
                    Column.flag("demean", "Whether the mean was subtracted."))
            .drawnAs(
                    Chart.lines("Prediction error by order", "order", "error")
                            .series("subject")
                            .choice("channel", "phase")
                            .option(Chart.Option.LOG)
                            .caption(
                                    "The mean over segments. More lags always fit the same data better; look for where the fall ends."));
    public static final TableSpec COEFFICIENTS = TableSpec.perSegment(
            "ar-coefficients",
            "The coefficients of each channel's model.",
            TableSpec.CHANNEL,
            LAG,
            Column.number("value", "", "The coefficient."));
    private static final TableSpec SPREAD = TableSpec.of(
                    "ar-spread",
                    "How each coefficient varies across a subject's episodes.",
                    TableSpec.SUBJECT,
                    TableSpec.PHASE,
                    TableSpec.CHANNEL,
                    LAG,
                    Column.integer("episodes", "How many segments were fitted."),
                    Column.number("mean", "", "The coefficient's mean."),
                    Column.number("sd", "", "Its standard deviation; n/a for one episode."),
                    Column.number("low", "", "The mean less one standard deviation."),
                    Column.number("high", "", "The mean plus one standard deviation."),
                    Column.number("agreement", "", "The share of episodes in which it has its commoner sign."))
            .drawnAs(Chart.lines("Coefficients and their spread across episodes", "lag", "mean")
                    .label("mean", "mean coefficient")
                    .label("low", "mean - 1 SD")
                    .label("high", "mean + 1 SD")
                    .band("low", "high")
                    .series("subject")
                    .choice("channel", "phase")
                    .caption("The band is one standard deviation either side of the mean."));

    private static final int SAMPLES_PER_COEFFICIENT = 10;

    /** One channel's fit. The sums are indexed by order, and end at the highest. */
    private record Fitting(
            double[] coefficients, double[] ownRows, double[] sameRows, double variance, int redundant) {}

    private record Whose(String subject, @Nullable String phase, String channel, double rate) {}

    @Override
    public List<Setting<?>> settings() {
        return List.of(ORDER, MAX_ORDER, DEMEAN);
    }

    @Override
    public List<TableSpec> tables() {
        return List.of(ERRORS, COEFFICIENTS, SPREAD, Quality.TABLE);
    }

    @Override
    public void check(Settings settings, List<TableSpec> earlier) {
        order(settings);
    }

    private static int order(Settings settings) {
        if (settings.get(ORDER).isPresent() == settings.get(MAX_ORDER).isPresent()) {
            throw new InputException(
                    "Give either 'order', for one model, or 'max-order', for the error at every order.");
        }
        return settings.get(ORDER).or(() -> settings.get(MAX_ORDER)).orElseThrow();
    }

    /** Refuses too few samples for an order, and warns of barely enough. */
    public static void requireSamples(String what, long samples, int order, Context context) {
        if (!Autoregression.fits(samples, order)) {
            throw new InputException(
                    "Order %d needs more than %d samples, and the %s has %d. Lower the order, or lengthen the %s."
                            .formatted(order, 2 * order, what, samples, what));
        }
        if (samples - order < (long) SAMPLES_PER_COEFFICIENT * order) {
            context.warn(
                    "The %s has fewer than %d samples per coefficient, so the model partly fits noise. Lower the order, or lengthen the %s."
                            .formatted(what, SAMPLES_PER_COEFFICIENT, what));
        }
    }

    @Override
    public List<Segment> apply(Segment segment, StepContext context) {
        int order = order(context.settings());
        requireSamples("segment", segment.length(), order, context);
        double[][] x = segment.read();
        int[] live = IntStream.range(0, x.length)
                .filter(c -> DoubleStream.of(x[c]).anyMatch(value -> value != x[c][0]))
                .toArray();
        if (live.length == 0) {
            throw new InputException(
                    "Every channel is flat, so there is nothing to predict. Leave such stretches out with 'reject' or 'exclude'.");
        }
        Segment fitted = segment.pick(live);
        segment.names().stream()
                .filter(name -> !fitted.names().contains(name))
                .forEach(name ->
                        context.warn("Channel " + name + " is flat, and has no model. Leave it out of 'channels'."));
        double[][] centred =
                IntStream.of(live).mapToObj(c -> Vectors.centred(x[c])).toArray(double[][]::new);
        Quality.measure(fitted, new Epochs(List.<double[][]>of(centred)), context);
        List<Fitting> fits =
                context.workers().map(live.length, c -> fit(x[live[c]], centred[c], order, context.settings()));
        for (int c = 0; c < live.length; c++) {
            write(fits.get(c), fitted.names().get(c), segment, context);
        }
        context.deposit(
                fitted,
                "fits",
                Fields.NONE.with(
                        "coefficients", fits.stream().map(Fitting::coefficients).toArray(double[][]::new)));
        return List.of(segment);
    }

    private static Fitting fit(double[] samples, double[] centred, int order, Settings settings) {
        double[] x = settings.get(DEMEAN) ? centred : samples;
        Autoregression fit = Autoregression.of(x, order, Autoregression.allLags(order));
        double[] sameRows = fit.residualSumsOnSameRows();
        double[] ownRows = settings.get(MAX_ORDER).isPresent() ? fit.residualSumsOnOwnRows(x) : sameRows;
        return new Fitting(
                fit.coefficients(),
                ownRows,
                sameRows,
                Dense.dot(centred, centred) / (x.length - 1),
                fit.redundantLags());
    }

    private static void write(Fitting fit, String channel, Segment segment, StepContext context) {
        int order = fit.coefficients().length;
        if (fit.redundant() > 0) {
            context.warn(
                    "In channel %s, earlier lags determine %s exactly, so their coefficients are given as zero. Lower the order."
                            .formatted(channel, Numbers.count(fit.redundant(), "lag")));
        }
        long samples = segment.length();
        boolean demean = context.settings().get(DEMEAN);
        Rows errors = context.rows(ERRORS, segment.place());
        for (int q = context.settings().get(ORDER).orElse(1); q <= order; q++) {
            errors.add(
                    channel,
                    q,
                    fit.ownRows()[q - 1] / (samples - q) / fit.variance(),
                    fit.sameRows()[q - 1] / (samples - order) / fit.variance(),
                    segment.rate(),
                    demean);
        }
        Rows coefficients = context.rows(COEFFICIENTS, segment.place());
        for (int lag = 1; lag <= order; lag++) {
            coefficients.add(channel, lag, fit.coefficients()[lag - 1]);
        }
    }

    @Override
    public void conclude(List<Deposit> deposits, Cohort cohort) {
        for (List<Deposit> subject :
                Subjects.of(Quality.judge(deposits, cohort)).values()) {
            Map<Whose, Spread> spreads = new LinkedHashMap<>();
            Place first = subject.get(0).place();
            for (Deposit deposit : subject) {
                double[][] values = deposit.fields().matrix("coefficients");
                double rate = Rates.same(deposit.rate(), subject.get(0).rate())
                        ? subject.get(0).rate()
                        : deposit.rate();
                for (int c = 0; c < values.length; c++) {
                    Whose whose = new Whose(
                            first.subject(),
                            deposit.place().phase(),
                            deposit.channels().get(c),
                            rate);
                    spreads.computeIfAbsent(whose, key -> new Spread(values[0].length))
                            .add(values[c]);
                }
            }
            if (spreads.keySet().stream().map(Whose::rate).distinct().count() > 1) {
                cohort.warn(
                        first,
                        "This subject's recordings differ in rate, so their coefficients are not comparable, and have no spread. Begin with 'resample'.");
            } else {
                spreads.forEach((whose, spread) -> write(whose, spread, cohort.rows(SPREAD)));
            }
        }
    }

    private static void write(Whose whose, Spread spread, Rows rows) {
        double[] mean = spread.mean();
        boolean several = spread.episodes() > 1;
        for (int lag = 1; lag <= mean.length; lag++) {
            double value = mean[lag - 1];
            double sd = spread.deviation(lag);
            rows.add(
                    whose.subject(),
                    whose.phase(),
                    whose.channel(),
                    lag,
                    spread.episodes(),
                    value,
                    several ? sd : null,
                    several ? value - sd : null,
                    several ? value + sd : null,
                    Spread.agreement(List.of(spread), lag));
        }
    }

    @Override
    public Optional<Answer> answer(Tables tables, Settings settings) {
        int order = order(settings);
        DoubleSummaryStatistics errors = tables.rows(ERRORS.name())
                .filter(row -> row.number("order") == order)
                .mapToDouble(row -> row.number("error"))
                .summaryStatistics();
        return errors.getCount() == 0
                ? Optional.empty()
                : Optional.of(Answer.of(
                        Answer.Claim.DESCRIPTION,
                        List.of("In %s of order %d, the one-step error is %s to %s of the channel's variance."
                                .formatted(
                                        Numbers.count(errors.getCount(), "fit"),
                                        order,
                                        Numbers.brief(errors.getMin(), 2),
                                        Numbers.brief(errors.getMax(), 2)))));
    }

    @Override
    public List<Cited> procedure(Tables tables, Settings settings) {
        return List.of(Cited.of(
                "An autoregressive model of %s %d was fitted to each channel by least squares, without an intercept%s."
                        .formatted(
                                settings.get(ORDER).isPresent() ? "order" : "each order up to",
                                order(settings),
                                settings.get(DEMEAN) ? ", after its mean was subtracted" : ""),
                PAPER));
    }
}
