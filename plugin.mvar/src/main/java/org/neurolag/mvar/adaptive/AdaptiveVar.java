package org.neurolag.mvar.adaptive;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.neurolag.api.Chart;
import org.neurolag.api.Chosen;
import org.neurolag.api.Cited;
import org.neurolag.api.Cohort;
import org.neurolag.api.CohortStep;
import org.neurolag.api.Column;
import org.neurolag.api.Deposit;
import org.neurolag.api.Epochs;
import org.neurolag.api.Estimator;
import org.neurolag.api.Fitted;
import org.neurolag.api.InputException;
import org.neurolag.api.Length;
import org.neurolag.api.Numbers;
import org.neurolag.api.Provides;
import org.neurolag.api.Segment;
import org.neurolag.api.Setting;
import org.neurolag.api.Settings;
import org.neurolag.api.StepContext;
import org.neurolag.api.TableSpec;
import org.neurolag.api.Tables;
import org.neurolag.api.Types;
import org.neurolag.internal.quality.Doubts;
import org.neurolag.internal.quality.Quality;
import org.neurolag.mvar.order.Dependence;
import org.osgi.service.component.annotations.Component;

/** Follows a VAR model through a segment, and hands on short segments that each carry the model of their moment. */
@Component
@Provides(
        name = "adaptive-var",
        since = "1.1.0",
        summary = "Tracks a vector autoregressive model that changes from sample to sample, with a Kalman filter.",
        references =
                "Milde T, Leistritz L, Astolfi L, Miltner WH, Weiss T, Babiloni F, Witte H (2010). A new Kalman filter approach for the estimation of high-dimensional time-variant multivariate AR models and its application in analysis of laser-evoked brain potentials. NeuroImage 50(3):960-969.")
public final class AdaptiveVar implements CohortStep {
    private static final Setting<Integer> ORDER = Setting.of("order", Types.integer(1, 100), 5, "The model's order.");
    private static final Setting<Double> UPDATE = Setting.of(
            "update",
            Types.number(1e-6, 0.5, ""),
            0.02,
            "How fast the model may change with each sample. A lower value gives a steadier and slower one.");
    private static final Setting<Length> EVERY =
            Setting.of("every", Types.LENGTH, "0.1 s", "How often the model is handed on.");
    private static final Setting<Length> SETTLE =
            Setting.of("settle", Types.TIME, "2 s", "How long the filter learns before its first model is handed on.");

    private static final TableSpec TABLE = TableSpec.perSegment(
                    "adaptive-var",
                    "The tracked model at the end of each stretch.",
                    Column.integer("channels", "How many channels it has."),
                    Column.integer("order", "Its order."),
                    Column.number(
                            "error",
                            "",
                            "The recent squared error of prediction over the channel's variance in the whole segment, averaged over channels."))
            .drawnAs(Chart.lines("Error of the tracked model", "end", "error")
                    .choice("recording", "event")
                    .option(Chart.Option.MARKS)
                    .option(Chart.Option.LOG)
                    .caption("It rises where the signal grows, or changes faster than the model follows."));

    private static final Chosen<Estimator> NO_REFIT = new Chosen<>(
            "adaptive-var",
            (data, order, context) -> {
                throw new InputException(
                        "A model of 'adaptive-var' cannot be fitted again, as this test needs. Use 'epochs' and 'var' for it.");
            },
            Settings.of(Map.of()));

    @Override
    public List<Setting<?>> settings() {
        return List.of(ORDER, UPDATE, EVERY, SETTLE, Dependence.DEPENDENT);
    }

    @Override
    public List<TableSpec> tables() {
        return List.of(TABLE, Quality.TABLE);
    }

    @Override
    public boolean fitsModel() {
        return true;
    }

    @Override
    public void check(Settings settings, List<TableSpec> earlier) {
        if (settings.get(SETTLE).value() < 0) {
            throw new InputException("'settle' is negative. Give a length, or 0 s.");
        }
    }

    @Override
    public List<Cited> procedure(Tables tables, Settings settings) {
        return List.of(Cited.of(
                "A time-varying VAR model of order %d was tracked through the standardised channels by a Kalman filter with an update constant of %s, and read every %s after the first %s."
                        .formatted(
                                settings.get(ORDER),
                                Numbers.brief(settings.get(UPDATE)),
                                settings.get(EVERY),
                                settings.get(SETTLE)),
                this));
    }

    @Override
    public List<Segment> apply(Segment whole, StepContext context) {
        Settings settings = context.settings();
        int order = settings.get(ORDER);
        long every = settings.get(EVERY).samples(whole.rate());
        long settled = Math.max(order, settings.get(SETTLE).samples(whole.rate()));
        List<Segment> stretches = whole.windows(every, every).toList();
        int first = (int) ((settled + every - 1) / every);
        if (first >= stretches.size()) {
            throw new InputException(
                    "The segment lasts %s s, which leaves no whole 'every' after 'settle'. Cut a longer one, or shorten those."
                            .formatted(Numbers.brief(whole.end() - whole.start())));
        }
        Epochs data = Epochs.centred(whole);
        if (data.samples() <= data.channels()) {
            throw new InputException("The segment has no more samples than channels. Cut a longer one.");
        }
        int[] kept = Dependence.keptIn(whole, data, new Doubts(whole, context).context())
                .orElseGet(() -> IntStream.range(0, data.channels()).toArray());
        requireRoom(stretches.size() - first, kept.length, order);

        double[][] x = IntStream.of(kept).mapToObj(i -> data.list().get(0)[i]).toArray(double[][]::new);
        Quality.measure(whole.pick(kept), new Epochs(List.<double[][]>of(x)), context);
        double[] deviations = Stream.of(x).mapToDouble(AdaptiveVar::standardise).toArray();
        KalmanVar filter = new KalmanVar(x, order, settings.get(UPDATE));
        List<Segment> tracked = new ArrayList<>();

        for (int k = first; k < stretches.size(); k++) {
            filter.advanceTo((int) ((k + 1) * every));
            Segment stretch = stretches.get(k).pick(kept);
            context.rows(TABLE, stretch.place()).add(kept.length, order, filter.trace() / kept.length);
            tracked.add(
                    stretch.with(new Fitted(filter.model(deviations), NO_REFIT)).with(Fitted.TRACKED, true));
        }
        return tracked;
    }

    @Override
    public void conclude(List<Deposit> deposits, Cohort cohort) {
        Doubts.tell(Quality.judge(deposits, cohort), cohort);
    }

    /** A segment's models are all held until the next step has seen them. */
    private static void requireRoom(long models, int channels, int order) {
        double numbers = (double) channels * channels * (models * (order + 1.0) + (double) order * order);
        if (Double.BYTES * numbers > 0.5 * Runtime.getRuntime().maxMemory()) {
            throw new InputException(
                    "%d models of %d channels do not fit in memory. Lengthen 'every', or cut the recording first with 'around' or 'epochs'."
                            .formatted(models, channels));
        }
    }

    /** Divides a centred channel by its standard deviation, and returns that. */
    private static double standardise(double[] x) {
        double squares = 0;
        for (double value : x) {
            squares += value * value;
        }
        double deviation = Math.sqrt(squares / x.length);
        for (int n = 0; n < x.length; n++) {
            x[n] /= deviation;
        }
        return deviation;
    }
}
