package dev.beacon.demo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;

/** Starts the headless Chromium that is on the PATH. Nothing is downloaded. */
final class Chromium {

    /** Without screenshots the window is small, since it is painted in software. */
    static final boolean TAKES_SCREENSHOTS = Boolean.getBoolean("screenshots");

    /** These start further processes or frames, for each page or for the address bar. */
    private static final List<String> SLOW_FEATURES = List.of(
            "BackForwardCache",
            "RenderDocument",
            "SpareRendererForSitePerProcess",
            "PreloadTopChromeWebUI",
            "WebUIOmniboxPopup",
            "WebUIOmniboxAimPopup");

    private Chromium() {}

    /** Skips the test where there is no browser, except in CI. */
    static ChromeDriver start() {
        Optional<File> browser = onPath("chromium").or(() -> onPath("chromium-browser"));
        Optional<File> driver = onPath("chromedriver");
        boolean installed = browser.isPresent() && driver.isPresent();
        String missing = "The browser tests need chromium and chromedriver on the PATH.";
        assertThat(installed || !Boolean.parseBoolean(System.getenv("CI")))
                .as(missing)
                .isTrue();
        assumeTrue(installed, missing);

        ChromeOptions options = new ChromeOptions()
                .setBinary(browser.orElseThrow())
                .addArguments("--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync")
                .addArguments("--disable-background-networking", "--disable-component-update")
                .addArguments("--disable-dev-shm-usage", "--disable-site-isolation-trials")
                .addArguments("--disable-features=" + String.join(",", SLOW_FEATURES))
                .addArguments("--window-size=" + (TAKES_SCREENSHOTS ? "1440,1000" : "800,600"));
        if ("root".equals(System.getProperty("user.name"))) {
            options.addArguments("--no-sandbox"); // Chromium refuses to run as root with its sandbox.
        }
        return new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(driver.orElseThrow())
                        .build(),
                options);
    }

    private static Optional<File> onPath(String program) {
        return Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
                .flatMap(folder -> Stream.of(new File(folder, program), new File(folder, program + ".exe")))
                .filter(File::canExecute)
                .findFirst();
    }
}
