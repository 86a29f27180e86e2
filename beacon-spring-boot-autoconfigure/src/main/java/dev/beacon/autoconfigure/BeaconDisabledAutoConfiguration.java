package dev.beacon.autoconfigure;

import dev.beacon.Routes;
import dev.beacon.compile.DeclaredGuards;
import dev.beacon.declare.Recording;
import dev.beacon.inspect.access.RulesForRoutes;
import dev.beacon.inspect.access.SecurityRules;
import dev.beacon.serve.DispatcherServlets;
import dev.beacon.support.Mistakes;
import dev.beacon.table.LiveTable;
import java.util.List;
import java.util.Optional;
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

        DeclaredGuards guards = new DeclaredGuards(recording);
        List<DeclaredGuards.Loss> losses = guards.lostWithoutBeacon();
        Mistakes mistakes = new Mistakes();
        for (DeclaredGuards.Loss loss : losses.isEmpty() ? lostRules(guards) : losses) {
            mistakes.add(
                    loss.source(),
                    "Beacon is off, so Spring would serve the controllers without %s of %s."
                            .formatted(loss.guard(), loss.subject()),
                    "Remove beacon.enabled=false. Or guard the controllers in another way, and switch this declaration"
                            + " off too, as with a profile.");
        }
        mistakes.throwIfAny();
    }

    private List<DeclaredGuards.Loss> lostRules(DeclaredGuards guards) {
        return guards
                .firstMount()
                .flatMap(mount -> lostRule()
                        .map(rule ->
                                new DeclaredGuards.Loss(mount, "a BeaconSecurity matcher", "the URL rule " + rule)))
                .stream()
                .toList();
    }

    private Optional<String> lostRule() {
        SecurityRules rules = BeaconAutoConfiguration.securityRules(context, new DispatcherServlets(context));
        return new RulesForRoutes(context.getBeanFactory(), rules).lostWithoutBeacon();
    }
}
