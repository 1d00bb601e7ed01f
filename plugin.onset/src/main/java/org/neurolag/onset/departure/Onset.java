package org.neurolag.onset.departure;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.neurolag.api.Answer;
import org.neurolag.api.Cited;
import org.neurolag.api.Cohort;
import org.neurolag.api.CohortStep;
import org.neurolag.api.Deposit;
import org.neurolag.api.Event;
import org.neurolag.api.InputException;
import org.neurolag.api.Label;
import org.neurolag.api.Length;
import org.neurolag.api.Mark;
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
import org.neurolag.onset.Flatness;
import org.neurolag.onset.Hemispheres;
import org.neurolag.onset.Phrases;
import org.osgi.service.component.annotations.Component;

/** Finds when each channel joins a seizure: when a model of its own baseline no longer predicts it. */
@Component
@Provides(
        name = "onset",
        since = "1.1.0",
        summary =
                "Scores how far each channel departs from an autoregressive model of its baseline, and finds when it joins the seizure.")
public final class Onset implements CohortStep {
    private static final Setting<Integer> ORDER =
            Setting.of("order", Types.integer(1, 1000), 10, "The order of each channel's model of its baseline.");
    private static final Setting<Length> BASELINE_END = Setting.of(
            "baseline-end", Types.TIME, "-3 s", "Where the baseline ends, from the mark. It starts with the segment.");
    private static final Setting<Length> WINDOW =
            Setting.of("window", Types.LENGTH, "0.5 s", "The stretch that gives one score of the time course.");
    private static final Setting<Length> STEP =
            Setting.of("step", Types.LENGTH, "0.1 s", "The distance between the windows' starts.");
    private static final Setting<Length> SPAN =
            Setting.of("span", Types.LENGTH, "5 s", "The stretch from the mark on by which channels are ranked.");

    private static final Label SEIZURE = new Label("seizure");
    private static final int SAMPLES_PER_COEFFICIENT = 10;

    /** In fewer seconds or windows than these, the baseline does not show the range of its scores. */
    private static final double LEAST_BASELINE = 5;

    private static final int LEAST_WINDOWS = 5;

    /** A baseline is restless where its worst window has so many times the residual variance of its median one. */
    private static final double RESTLESS = 20;

    @Override
    public List<Setting<?>> settings() {
        return List.of(ORDER, BASELINE_END, WINDOW, STEP, SPAN);
    }

    @Override
    public List<TableSpec> tables() {
        return List.of(OnsetTables.TRACES, OnsetTables.COURSE, OnsetTables.CHANNELS, Quality.TABLE);
    }

    @Override
    public void check(Settings settings, List<TableSpec> earlier) {
        if (settings.get(BASELINE_END).value() > 0) {
            throw new InputException("'baseline-end' lies after the mark. Give a time before it, such as -3 s.");
        }
    }

    @Override
    public List<Segment> apply(Segment segment, StepContext context) {
        Event event = segment.event().orElseGet(() -> onlySeizure(segment));
        Frame frame = frame(segment, event, context.settings());
        requireNoSeizure(segment, event, frame);
        double[][] x = segment.read();
        List<String> names = segment.names();
        Flatness flatness = Flatness.among(x);
        int order = context.settings().get(ORDER);
        List<Departure> departures =
                context.workers().map(x.length, i -> Departure.of(names.get(i), x[i], order, frame, flatness)).stream()
                        .flatMap(Optional::stream)
                        .toList();
        if (departures.isEmpty()) {
            throw new InputException(
                    "Every channel is flat in part of the baseline, or after the mark. Move 'from' in 'around' past the dropout, or leave this seizure out.");
        }
        int[] scored = departures.stream()
                .mapToInt(departure -> names.indexOf(departure.channel()))
                .toArray();
        Quality.measure(segment.slice(0, frame.baseline()).pick(scored), context);
        warnOfDoubts(names, departures, new Doubts(segment, context));
        OnsetTables.write(segment.with(event), frame, departures, name -> x[names.indexOf(name)], context);
        return List.of(segment);
    }

    @Override
    public void conclude(List<Deposit> deposits, Cohort cohort) {
        Doubts.tell(Quality.judge(deposits, cohort), cohort);
    }

    /** A clip of one seizure needs no cutting. */
    private static Event onlySeizure(Segment segment) {
        List<Mark> seizures = SEIZURE.select(segment.origin().marks());
        if (seizures.size() != 1) {
            throw new InputException(
                    "'onset' needs one mark to a segment. Put 'around: {event: seizure, from: -20 s, to: 20 s}' before it.");
        }
        return new Event(1, "around", seizures.get(0), seizures.get(0).onset());
    }

    private static Frame frame(Segment segment, Event event, Settings settings) {
        double rate = segment.rate();
        int order = settings.get(ORDER);
        long mark = segment.indexOf(event.zero());
        long baseline = mark + settings.get(BASELINE_END).samples(rate);
        long span = settings.get(SPAN).samples(rate);
        long window = settings.get(WINDOW).samples(rate);
        long step = settings.get(STEP).samples(rate);
        if (Math.min(window, span) < order + 2 || step < 1) {
            throw new InputException(
                    "At %s Hz, 'window' and 'span' need %d samples for this order, and 'step' one. Lengthen them, or lower 'order'."
                            .formatted(Numbers.brief(rate), order + 2));
        }
        long needed = Math.max(
                Math.max(Math.round(LEAST_BASELINE * rate), (SAMPLES_PER_COEFFICIENT + 1L) * order),
                window + (LEAST_WINDOWS - 1) * Math.max(window, step));
        if (baseline < needed) {
            throw new InputException(
                    "The baseline lasts %s s, and these settings need %s s. Start the segment earlier with 'from' in 'around', or move 'baseline-end' nearer the mark."
                            .formatted(
                                    Numbers.brief(Math.max(0, baseline) / rate, 3), Numbers.brief(needed / rate, 3)));
        }
        if (mark + span > segment.length()) {
            throw new InputException(
                    "The segment ends %s s from the mark, before 'span' does. Raise 'to' in 'around', or shorten 'span'."
                            .formatted(Numbers.brief(segment.end() - event.zero(), 3)));
        }
        return new Frame(
                rate, (int) segment.length(), (int) baseline, (int) mark, (int) span, (int) window, (int) step);
    }

    private static void requireNoSeizure(Segment segment, Event event, Frame frame) {
        for (Mark mark : segment.origin().marks()) {
            boolean seizure = SEIZURE.matches(mark.label())
                    || mark.label().equalsIgnoreCase(event.mark().label());
            long onset = segment.indexOf(mark.onset());
            if (seizure && onset < frame.baseline() && (onset >= 0 || segment.indexOf(mark.offset()) > 0)) {
                throw new InputException(
                        "The baseline holds part of '%s' at %s s, so it is no baseline. Start the segment after that with 'from' in 'around', and lock it to the onset."
                                .formatted(mark.label(), Numbers.brief(mark.onset())));
            }
        }
    }

    private static void warnOfDoubts(List<String> names, List<Departure> departures, Doubts doubts) {
        List<String> flat = new ArrayList<>(names);
        departures.forEach(departure -> flat.remove(departure.channel()));
        if (!flat.isEmpty()) {
            doubts.add(
                    "A channel that is flat in part of the baseline, or after the mark, gets no score or rank: %s. The seizure may have started there. Check the electrode, or choose another baseline."
                            .formatted(Phrases.listed(flat, 8)));
        }
        List<String> dropouts = departures.stream()
                .filter(departure -> !DoubleStream.of(departure.course()).allMatch(Double::isFinite))
                .map(Departure::channel)
                .toList();
        if (!dropouts.isEmpty()) {
            doubts.add(
                    "Windows in which a channel is flat have no score, which may put off its recruitment: %s. Check whether the amplifier saturated."
                            .formatted(Phrases.listed(dropouts, 8)));
        }
        List<String> restless = departures.stream()
                .filter(departure -> departure.unrest() > Math.log(RESTLESS))
                .map(Departure::channel)
                .toList();
        if (!restless.isEmpty()) {
            doubts.add(
                    "The baseline holds a burst at %s, such as an artefact or an unmarked seizure. There a channel ranks too low and is recruited late or never. Choose a quieter baseline with 'from' and 'baseline-end'."
                            .formatted(Phrases.listed(restless, 8)));
        }
    }

    @Override
    public Optional<Answer> answer(Tables tables, Settings settings) {
        return Optional.of(OnsetAnswer.of(Recruitment.all(tables), new Hemispheres(tables)));
    }

    @Override
    public List<String> findings(Tables tables, Settings settings) {
        return OnsetAnswer.details(Recruitment.all(tables), new Hemispheres(tables));
    }

    @Override
    public List<Cited> procedure(Tables tables, Settings settings) {
        return List.of(
                Cited.of(
                        "For each channel, an autoregressive model of order %d was fitted by least squares to the baseline, up to %s from the mark. The log ratio of its residual variance to the baseline's was taken in windows of %s every %s, and over the first %s."
                                .formatted(
                                        settings.get(ORDER),
                                        settings.get(BASELINE_END),
                                        settings.get(WINDOW),
                                        settings.get(STEP),
                                        settings.get(SPAN))),
                Cited.of(
                        "This reverses an idea from the detection of slow-wave sleep, where a fall in a model's error marks the state that it was fitted to.",
                        "Gorbachev DA (2019). Autoregressive analysis of EEG. Abstract of a bachelor's thesis, Saratov State University (in Russian)."),
                Cited.of(
                        "A channel counted as recruited once that variance stayed above %s times the baseline's highest for %s s."
                                .formatted(Numbers.brief(Departure.MARGIN), Numbers.brief(Departure.HOLD))));
    }
}
