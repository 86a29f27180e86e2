package consumer.full;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import consumer.Server;
import consumer.Shop;
import dev.beacon.inspect.access.AccessReport;
import dev.beacon.inspect.access.AccessReports;
import dev.beacon.inspect.baseline.AccessChanges;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.beans.factory.InitializingBean;
import org.springframework.boot.SpringApplication;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.DependsOn;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

class PrintTests {

    /** The shop, with services that fail its start. */
    static class WithoutDatabase {

        public static void main(String[] arguments) {
            SpringApplication.run(new Class<?>[] {Shop.class, WithoutDatabase.class}, arguments);
        }

        @Bean
        DataSource database() {
            throw new IllegalStateException("There is no database");
        }

        @Bean
        InitializingBean migration(DataSource database) {
            return database::getConnection;
        }

        @Bean
        @DependsOn("migration")
        WebMvcConfigurer needsTheDatabase(DataSource database) {
            return new WebMvcConfigurer() {};
        }
    }

    @Test
    void printsTheBaselineOfTheRunningApplicationWithoutItsServices(@TempDir Path folder) throws Exception {
        Path baseline = folder.resolve("access.baseline");
        Path log = folder.resolve("log");
        ProcessBuilder builder = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        WithoutDatabase.class.getName(),
                        "--beacon.print=baseline")
                .redirectOutput(baseline.toFile())
                .redirectError(log.toFile());
        builder.environment().put("CLASSPATH", System.getProperty("java.class.path"));
        Process process = builder.start();
        try {
            assertTrue(process.waitFor(5, TimeUnit.MINUTES), "the process ends by itself");
        } finally {
            process.destroyForcibly();
        }

        assertEquals(0, process.exitValue(), Files.readString(log));
        AccessReport running = Server.context.getBean(AccessReports.class).current();
        assertEquals(AccessChanges.baselineOf(running, List.of()), Files.readString(baseline));
    }
}
