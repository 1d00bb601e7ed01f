package org.neurolag.io.edf.writing;

import java.util.Optional;
import org.neurolag.api.Channel;
import org.neurolag.api.Context;
import org.neurolag.api.InputException;
import org.neurolag.io.edf.layout.Variant;

/** What the values of a channel have been so far. */
final class SampleBounds {
    private double low = Double.POSITIVE_INFINITY;
    private double high = Double.NEGATIVE_INFINITY;
    private boolean whole = true;

    void add(double[] values) {
        for (double value : values) {
            low = Math.min(low, value);
            high = Math.max(high, value);
            whole = whole && Math.abs(value - Math.rint(value)) < 1e-6;
        }
    }

    /** Triggers are codes, which a rescaling would turn into others. */
    PhysicalRange range(Channel channel, Variant variant, Context context) {
        if (!(high - low >= 0 && high - low < 1e300)) {
            throw new InputException(
                    "Channel '%s' has values that are not finite. Leave it out.".formatted(channel.name()));
        }
        boolean triggers = channel.kind() == Channel.Kind.STATUS;
        Optional<PhysicalRange> exact =
                triggers && whole ? PhysicalRange.ofCodes(Math.rint(low), Math.rint(high), variant) : Optional.empty();
        if (triggers && exact.isEmpty() && (whole || channel.name().equalsIgnoreCase("Status"))) {
            context.warn("The codes of '%s' %s, so other programs will misread them. The marks are not affected."
                    .formatted(
                            channel.name(),
                            whole ? "are too large for " + variant : "have been filtered or resampled"));
        }
        return exact.orElseGet(() -> PhysicalRange.spread(low, high, variant));
    }
}
