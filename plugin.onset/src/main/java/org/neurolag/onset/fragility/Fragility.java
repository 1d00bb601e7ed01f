package org.neurolag.onset.fragility;

import static java.util.stream.Collectors.groupingBy;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.neurolag.api.Answer;
import org.neurolag.api.Chart;
import org.neurolag.api.Cited;
import org.neurolag.api.Cohort;
import org.neurolag.api.CohortStep;
import org.neurolag.api.Column;
import org.neurolag.api.Deposit;
import org.neurolag.api.InputException;
import org.neurolag.api.Length;
import org.neurolag.api.Numbers;
import org.neurolag.api.Place;
import org.neurolag.api.Provides;
import org.neurolag.api.Row;
import org.neurolag.api.Rows;
import org.neurolag.api.Segment;
import org.neurolag.api.Setting;
import org.neurolag.api.Settings;
import org.neurolag.api.StepContext;
import org.neurolag.api.TableSpec;
import org.neurolag.api.Tables;
import org.neurolag.api.Types;
import org.neurolag.internal.quality.Doubts;
import org.neurolag.internal.quality.Quality;
import org.neurolag.onset.Flatness;
import org.neurolag.onset.Phrases;
import org.osgi.service.component.annotations.Component;

/** Scores each channel, window by window, by how little must change there for the whole network to become unstable. */
@Component
@Provides(
        name = "fragility",
        since = "1.1.0",
        summary =
                "Measures in each window how small a change to a channel's links would make a linear model of all channels unstable.",
        references = {
            "Li A et al. (2021). Neural fragility as an EEG marker of the seizure onset zone. Nature Neuroscience 24:1465-1474.",
            "Wang J, Lesage A-C et al. EZFragility: compute neural fragility for ictal iEEG time series. R package."
        })
public final class Fragility implements CohortStep {
    private static final Setting<Length> WINDOW =
            Setting.of("window", Types.LENGTH, "250 ms", "The stretch to which one model is fitted.");
    private static final Setting<Length> STEP =
            Setting.of("step", Types.LENGTH, "125 ms", "The distance between the windows' starts.");

    private static final Chart MAP = Chart.heat("Fragility over time", "end", "channel", "fragility")
            .choice("recording", "event")
            .option(Chart.Option.MARKS)
            .label("end", "time in the recording")
            .caption("Each window is scaled by its own least fragile channel, so compare channels, not moments.");
    private static final TableSpec TABLE = TableSpec.perSegment(
                    "fragility",
                    "The fragility of each channel in each window.",
                    TableSpec.CHANNEL,
                    Column.number("fragility", "", "From 0, for the window's least fragile channel, towards 1."))
            .drawnAs(MAP);

    private static final int BLOCK = 4096;
    private static final int LEAST_SAMPLES = 3;

    /** One window's live channels and, unless it has no stable model, their fragility. */
    private record Scored(Place place, int[] live, Optional<double[]> fragility) {}

    @Override
    public List<Setting<?>> settings() {
        return List.of(WINDOW, STEP);
    }

    @Override
    public List<TableSpec> tables() {
        return List.of(TABLE, Quality.TABLE);
    }

    @Override
    public List<Segment> apply(Segment segment, StepContext context) {
        long length = context.settings().get(WINDOW).samples(segment.rate());
        long step = context.settings().get(STEP).samples(segment.rate());
        Doubts doubts = new Doubts(segment, context);
        requireFits(segment, length, doubts);
        double scale = scale(segment);

        List<String> names = segment.names();
        Set<String> flat = new LinkedHashSet<>();
        List<Place> unscored = new ArrayList<>();
        context.workers().forEach(segment.windows(length, step).iterator(), window -> score(window, scale), scored -> {
            List<String> live = IntStream.of(scored.live()).mapToObj(names::get).toList();
            if (live.size() < names.size()) {
                names.stream().filter(name -> !live.contains(name)).forEach(flat::add);
            }
            scored.fragility()
                    .ifPresentOrElse(
                            values -> {
                                Rows rows = context.rows(TABLE, scored.place());
                                IntStream.range(0, values.length).forEach(k -> rows.add(live.get(k), values[k]));
                            },
                            () -> unscored.add(scored.place()));
        });
        int[] steady = IntStream.range(0, names.size())
                .filter(i -> !flat.contains(names.get(i)))
                .toArray();
        if (steady.length > 0) {
            Quality.measure(segment.pick(steady), context);
        }
        if (!flat.isEmpty()) {
            doubts.add(
                    "A flat channel has no fragility, and is left out of the windows in which it is flat: %s. Leave it out of 'channels' to model all windows alike."
                            .formatted(Phrases.listed(flat, 8)));
        }
        if (!unscored.isEmpty()) {
            doubts.add(
                    "%s of the windows have no rows: under two channels are live there, or no penalty makes the model stable. Look for a dropout, or for a drift, which 'bandpass: {low: 0.5}' removes.",
                    unscored.size());
        }
        return List.of(segment);
    }

    @Override
    public void conclude(List<Deposit> deposits, Cohort cohort) {
        Doubts.tell(Quality.judge(deposits, cohort), cohort);
    }

    private static void requireFits(Segment segment, long length, Doubts doubts) {
        int channels = segment.channels().size();
        if (channels < 2) {
            throw new InputException("Fragility compares the channels of a network. Choose at least two.");
        }
        if (length < LEAST_SAMPLES) {
            throw new InputException("At %s Hz the window has under %d samples. Lengthen it."
                    .formatted(Numbers.brief(segment.rate()), LEAST_SAMPLES));
        }
        if (segment.available(length) < length) {
            throw new InputException("The segment is shorter than one window. Cut a longer one, or shorten 'window'.");
        }
        if (length <= channels) {
            doubts.add(
                    "A window has %d samples for %d channels, so the penalty decides much of its model. Lengthen 'window' to %s s or more."
                            .formatted(length, channels, Numbers.brief(2 * channels / segment.rate(), 2)));
        }
    }

    /** Returns the power of ten at or below the largest value, or the largest size where no value is above zero. */
    private static double scale(Segment segment) {
        DoubleSummaryStatistics extremes = new DoubleSummaryStatistics();
        segment.blocks(BLOCK).flatMap(Stream::of).forEach(channel -> {
            double lowest = channel[0];
            double highest = channel[0];
            for (double value : channel) {
                lowest = value < lowest ? value : lowest;
                highest = value > highest ? value : highest;
            }
            extremes.accept(lowest);
            extremes.accept(highest);
        });
        if (extremes.getMin() == extremes.getMax()) {
            throw new InputException("Every channel is flat here. Leave this stretch out with 'crop' or 'exclude'.");
        }
        return Math.pow(10, Math.floor(Math.log10(extremes.getMax() > 0 ? extremes.getMax() : -extremes.getMin())));
    }

    private static Scored score(Segment window, double scale) {
        double[][] x = window.read();
        Flatness flatness = Flatness.among(x);
        int[] live = IntStream.range(0, x.length)
                .filter(i -> !flatness.isFlat(x[i], 1, x[i].length))
                .toArray();
        double[][] kept = IntStream.of(live).mapToObj(i -> x[i]).toArray(double[][]::new);
        for (double[] channel : kept) {
            multiply(channel, 1 / scale);
        }
        return new Scored(window.place(), live, live.length < 2 ? Optional.empty() : Perturbation.fragility(kept));
    }

    private static void multiply(double[] x, double factor) {
        for (int n = 0; n < x.length; n++) {
            x[n] *= factor;
        }
    }

    @Override
    public Optional<Answer> answer(Tables tables, Settings settings) {
        return tables.rows(TABLE.name()).findFirst().map(first -> answerOf(first, tables));
    }

    /** Speaks of the first recording and phase alone, since those are never averaged. */
    private static Answer answerOf(Row first, Tables tables) {
        String recording = first.text("recording"), event = first.text("event"), stage = first.text("phase");
        List<String> leading = tables
                .rows(TABLE.name())
                .takeWhile(row -> row.text("recording").equals(recording)
                        && row.text("event").equals(event)
                        && row.text("phase").equals(stage))
                .collect(groupingBy(
                        row -> row.text("channel"),
                        LinkedHashMap::new,
                        Collectors.averagingDouble(row -> row.number("fragility"))))
                .entrySet()
                .stream()
                .sorted(Map.Entry.<String, Double>comparingByValue().reversed())
                .limit(3)
                .map(Map.Entry::getKey)
                .toList();
        return Answer.of(
                        Answer.Claim.RESULT,
                        List.of(
                                "Over all windows of '%s'%s, the most fragile channels are %s."
                                        .formatted(
                                                recording,
                                                first.find("phase")
                                                        .map(phase -> " (" + phase + ", event " + event + ")")
                                                        .orElse(""),
                                                Phrases.listed(leading, 3)),
                                "That is not tested. 'localise' ranks the channels at each seizure's onset."))
                .shownBy(TABLE.name(), MAP)
                .doubt(Phrases.RESEARCH_ONLY);
    }

    @Override
    public List<Cited> procedure(Tables tables, Settings settings) {
        return List.of(Cited.of(
                "Neural fragility was computed in windows of %s every %s, from a first-order model of all channels, fitted by ridge regression with the least penalty that kept it stable."
                        .formatted(settings.get(WINDOW), settings.get(STEP)),
                this));
    }
}
