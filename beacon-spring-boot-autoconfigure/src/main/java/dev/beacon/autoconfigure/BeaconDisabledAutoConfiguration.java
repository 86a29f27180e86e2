package dev.beacon.autoconfigure;

import dev.beacon.Routes;
import dev.beacon.compile.DeclaredGuards;
import dev.beacon.declare.Recording;
import dev.beacon.support.Mistakes;
import dev.beacon.table.LiveTable;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.support.PropertySourcesPlaceholderConfigurer;
import org.springframework.web.servlet.DispatcherServlet;

/** Fails the start where Beacon is off, and Spring would serve a mounted controller without its guards. */
@AutoConfiguration(after = BeaconAutoConfiguration.class)
@ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
@ConditionalOnClass(DispatcherServlet.class)
@ConditionalOnMissingBean(LiveTable.class)
public final class BeaconDisabledAutoConfiguration implements SmartInitializingSingleton {

    private final ConfigurableApplicationContext context;

    BeaconDisabledAutoConfiguration(ConfigurableApplicationContext context) {
        this.context = context;
    }

    @Override
    public void afterSingletonsInstantiated() {
        Recording recording = new Recording(context.getEnvironment()::resolvePlaceholders);
        context.getBeanProvider(Routes.class).orderedStream().forEach(recording::record);
        recording.record(YamlConfiguration.routesOf(
                        context.getEnvironment(),
                        context.getBeanProvider(PropertySourcesPlaceholderConfigurer.class),
                        context)
                .asWritten());

        Mistakes mistakes = new Mistakes();
        for (DeclaredGuards.Loss loss : new DeclaredGuards(recording).lostWithoutBeacon()) {
            mistakes.add(
                    loss.source(),
                    "Beacon is off, so Spring would serve the controllers without %s of %s."
                            .formatted(loss.guard(), loss.subject()),
                    "Remove beacon.enabled=false. Or guard the controllers in another way, and switch this declaration"
                            + " off too, as with a profile.");
        }
        mistakes.throwIfAny();
    }
}
