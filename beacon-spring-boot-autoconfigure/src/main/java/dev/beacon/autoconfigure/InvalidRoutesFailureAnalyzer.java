package dev.beacon.autoconfigure;

import dev.beacon.InvalidRoutesException;
import org.springframework.boot.diagnostics.AbstractFailureAnalyzer;
import org.springframework.boot.diagnostics.FailureAnalysis;

/** Shows the mistakes in the routes in place of a stack trace. */
final class InvalidRoutesFailureAnalyzer extends AbstractFailureAnalyzer<InvalidRoutesException> {

    @Override
    protected FailureAnalysis analyze(Throwable rootFailure, InvalidRoutesException cause) {
        return new FailureAnalysis(cause.getMessage(), "Mend the routes as each remedy above says.", cause);
    }
}
