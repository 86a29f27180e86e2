package dev.beacon.autoconfigure;

import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatNoException;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.NullSource;
import org.junit.jupiter.params.provider.ValueSource;

class SupportedBootTests {

    @ParameterizedTest
    @ValueSource(strings = {"3.3.13", "3.4.0", "2.7.18"})
    void anOlderBootIsNamed(String version) {
        assertThatIllegalStateException()
                .isThrownBy(() -> SupportedBoot.check(version))
                .withMessageStartingWith(
                        "Beacon needs Spring Boot 3.5 or later, but this application runs on " + version);
    }

    @ParameterizedTest
    @NullSource
    @ValueSource(strings = {"3.5.0", "3.10.1", "4.0.0-M1", "10.2.0"})
    void anyOtherStarts(String version) {
        assertThatNoException().isThrownBy(() -> SupportedBoot.check(version));
    }
}
