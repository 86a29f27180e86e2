package dev.beacon.inspect;

import static org.assertj.core.api.Assertions.assertThat;

import dev.beacon.inspect.actuator.BeaconEndpoint;
import dev.beacon.inspect.actuator.ExplanationDescriptor;
import dev.beacon.inspect.actuator.RouteDescriptor;
import dev.beacon.inspect.actuator.TableDescriptor;
import dev.beacon.inspect.openapi.RouteFacts;
import org.junit.jupiter.api.Test;
import org.springframework.aot.hint.MemberCategory;
import org.springframework.aot.hint.RuntimeHints;
import org.springframework.aot.hint.TypeReference;
import org.springframework.aot.hint.annotation.ReflectiveRuntimeHintsRegistrar;
import org.springframework.aot.hint.predicate.RuntimeHintsPredicates;

class HintsTests {

    private final RuntimeHints hints = new RuntimeHints();

    @Test
    void coverThePagesAndTheJson() {
        new Pages.PageHints().registerHints(hints, null);
        new ReflectiveRuntimeHintsRegistrar().registerRuntimeHints(hints, BeaconEndpoint.class);

        assertThat(hints)
                .matches(RuntimeHintsPredicates.resource().forResource(Pages.LOCATION + "explorer.js"))
                .matches(RuntimeHintsPredicates.reflection().onType(RouteDescriptor.class))
                .matches(RuntimeHintsPredicates.reflection().onType(TableDescriptor.ReloadDescriptor.class))
                .matches(RuntimeHintsPredicates.reflection().onType(ExplanationDescriptor.NearMissDescriptor.class));
    }

    @Test
    void coverTheSignaturesThatSpringdocReads() {
        new ReflectiveRuntimeHintsRegistrar().registerRuntimeHints(hints, RouteFacts.class);

        assertThat(hints)
                .matches(RuntimeHintsPredicates.reflection()
                        .onType(TypeReference.of("dev.beacon.inspect.openapi.StandIns"))
                        .withMemberCategory(MemberCategory.INVOKE_PUBLIC_METHODS));
    }
}
