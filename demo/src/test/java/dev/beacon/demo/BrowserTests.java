package dev.beacon.demo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import javax.imageio.ImageIO;
import org.awaitility.core.ConditionFactory;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.Platform;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;

/** The gallery as a visitor sees it. */
@Tag("slow")
class BrowserTests extends RunningGallery {

    private static final Duration PATIENCE = Duration.ofMinutes(1);

    private static ChromeDriver browser;

    @BeforeAll
    static void startBrowser() {
        browser = Chromium.start();
        browser.manage().timeouts().implicitlyWait(PATIENCE);
    }

    @AfterAll
    static void stopBrowser() {
        if (browser != null) {
            browser.quit();
        }
    }

    @BeforeEach
    void signOut() {
        browser.executeCdpCommand("Network.clearBrowserCookies", Map.of());
    }

    @Test
    void aUserSignsInCreatesEditsAndDeletes(@TempDir Path folder) throws IOException {
        open("/");
        screenshot("gallery");
        follow("Add a photo");
        signIn("user");
        expect("h1", "Add a photo");

        find("[name=title]").sendKeys("<b>Été</b>");
        upload(Files.writeString(folder.resolve("fake.png"), "<svg onload='alert(1)'/>"));
        expect(".error", "Choose a whole PNG, JPEG or GIF file");
        screenshot("form");

        upload(picture(folder, "png"));
        expect("h1", "<b>Été</b>");
        expect(".notice", "The photo was added.");
        soon().until(() -> "30".equals(find("main img").getDomProperty("naturalWidth")));

        follow("Edit");
        fill("[name=title]", "Summer");
        find("main button").click();
        expect("h1", "Summer");

        find("main button").click();
        browser.switchTo().alert().dismiss();
        assertThat(photos.all()).hasSize(10);
        confirm();
        expect(".lead", "9 photos");
        assertThat(find("main").getText()).doesNotContain("Summer");
    }

    @Test
    void onlyItsOwnerOrAnAdminChangesAPhoto() throws IOException {
        openAsUser(pathOf("Red desert") + "/edit");
        expect("h1", "Forbidden");
        open("/admin");
        expect("h1", "Forbidden");

        find("nav button").click();
        follow("Sign in");
        signIn("admin");
        follow("Golden bay");
        expect("h1", "Golden bay");
        screenshot("photo");
        confirm();
        expect(".lead", "8 photos");

        follow("Admin");
        expect("table", "5");
        confirm();
        expect("table", "6");
    }

    @Test
    void eachAccountHasAHostOfItsOwn() {
        open(pathOf("Red desert"));
        follow("admin");
        expect("h1", "Photos by admin");
        expect(".lead", "3 photos");
        assertThat(browser.getCurrentUrl()).isEqualTo("http://admin.localhost:" + port + "/");

        follow("Red desert");
        expect("h1", "Red desert");
        assertThat(browser.getCurrentUrl()).isEqualTo("http://localhost:" + port + pathOf("Red desert"));

        browser.get("http://nobody.localhost:" + port + "/");
        expect("h1", "Not Found");
    }

    @Test
    void aWrongAddressGetsTheFallback() {
        open("/nowhere");
        expect(".lead", "no such page");
        open("/admin/reset");
        expect(".lead", "does not take that kind of request");
    }

    @Test
    void aDoubleClickSavesOnceAndLongTextsFit(@TempDir Path folder) throws IOException {
        String caption = "a".repeat(100) + "\n" + "b".repeat(99) + "\n" + "c".repeat(99);
        openAsUser("/photos/create");
        fill("[name=title]", "W".repeat(60));
        fill("[name=caption]", caption);
        find("[name=file]").sendKeys(picture(folder, "png").toString());

        // The second click comes before the page is left, however fast the server is.
        Object sent = browser.executeScript("""
                let sent = 0;
                addEventListener('submit', event => sent += event.defaultPrevented ? 0 : 1);
                arguments[0].click();
                arguments[0].click();
                return sent;""", find("main button"));

        expect(".caption", caption);
        assertThat(sent).isEqualTo(1L);
        assertThat(photos.all()).hasSize(10);
        open("/photos");
        assertThat(find(".photos strong").getRect().getWidth())
                .isLessThanOrEqualTo(find(".photos img").getRect().getWidth());
    }

    @Test
    void aFileThatIsTooLargeOrCutShortIsRefused(@TempDir Path folder) throws IOException {
        List<Path> files = new ArrayList<>(List.of(Files.write(folder.resolve("large.png"), new byte[25_000_000])));
        for (String format : List.of("png", "jpeg", "gif")) {
            Path picture = picture(folder, format);
            byte[] whole = Files.readAllBytes(picture);
            files.add(Files.write(picture, Arrays.copyOf(whole, format.equals("png") ? 60 : whole.length - 100)));
        }
        signInElsewhere("user");

        for (Path file : files) {
            open("/photos/create");
            fill("[name=title]", "Broken");
            upload(file);
            expect("#bad-file", "Choose a whole PNG");
        }
        assertThat(photos.all()).hasSize(9);
    }

    @Test
    void anOldFormChangesNothing() {
        openAsUser(pathOf("Lagoon") + "/edit");
        samples.restore();
        find("main button").click();
        expect("h1", "Not Found");

        open(pathOf("Lagoon") + "/edit");
        browser.executeCdpCommand("Network.clearBrowserCookies", Map.of());
        find("main button").click();
        expect(".error", "Your session has ended.");
    }

    @Test
    void aFormExpiresWhenItsUserSignsInAgain() throws IOException {
        openAsUser(pathOf("Lagoon") + "/edit");
        signInElsewhere("user");
        fill("[name=title]", "Too late");
        find("main button").click();

        expect("h1", "The form has expired");
        assertThat(find("main").getText()).doesNotContain("You may not do that");
        assertThat(photos.all()).extracting(Photo::title).contains("Lagoon");
        screenshot("expired");
    }

    @Test
    void aStoppedUploadCanBeSentAgain(@TempDir Path folder) throws IOException {
        openAsUser("/photos/create");
        fill("[name=title]", "Second try");
        find("[name=file]").sendKeys(picture(folder, "png").toString());

        // The request is held back, and then stopped as by the browser's Stop button.
        browser.executeCdpCommand("Fetch.enable", Map.of());
        browser.executeScript("""
                navigation.addEventListener('navigate', () => setTimeout(() => {
                  stop();
                  window.wasStopped = true;
                }, 300), {once: true});
                """);
        try {
            find("main button").click();
            soon().until(() -> Boolean.TRUE.equals(browser.executeScript("return window.wasStopped")));
        } finally {
            browser.executeCdpCommand("Fetch.disable", Map.of());
        }
        assertThat(photos.all()).hasSize(9);

        find("main button").click();
        expect(".notice", "The photo was added.");
        assertThat(photos.all()).hasSize(10);
        screenshot("sent-again");
    }

    @Test
    void anOwnerCopiesALinkThatNeedsNoAccount() throws Exception {
        openAsUser(pathOf("Lagoon"));
        find(".share summary").click();
        find(".share button").click();
        expect(".share button", "Copied");
        screenshot("share");
        String link = find("#share-link").getDomProperty("value");

        open("/login");
        find("[name=username]")
                .sendKeys(Keys.chord(Platform.getCurrent().is(Platform.MAC) ? Keys.COMMAND : Keys.CONTROL, "v"));
        assertThat(find("[name=username]").getDomProperty("value")).isEqualTo(link);
        try (InputStream download = URI.create(link).toURL().openStream()) {
            assertThat(new String(download.readAllBytes(), StandardCharsets.UTF_8))
                    .startsWith("<svg");
        }
        browser.get(link.replace("expires=", "expires=9"));
        expect("h1", "Forbidden");
    }

    @Test
    void swaggerUiCallsRoutesAndShowsARefusal() throws IOException {
        open("/login");
        follow("API");
        expect(".info .title", "Lantern");
        expect(".btn.authorize", "Authorize");
        find("[data-path='/api/photos/{id}']").click();
        find(".try-out__btn").click();
        find("[data-param-name=id] input").sendKeys(pathOf("Night crossing").replace("/photos/", ""));
        find(".execute").click();

        expect(".live-responses-table", "Night crossing");

        String stats = ".opblock:has([data-path='/admin/stats']) ";
        find("[data-path='/admin/stats']").click();
        find(stats + ".try-out__btn").click();
        find(stats + "option[value='text/csv']").click();
        find(stats + ".execute").click();

        expect(stats + ".live-responses-table", "401");
        expect(stats + ".curl", "text/csv");
        screenshot("swagger");
        assertThat(signInElsewhere("admin")).as("where signing in leads").endsWith("/photos");
    }

    @Test
    void theExplorerExplainsARequest() throws IOException {
        open("/login");
        follow("Routes");
        find("#method").sendKeys("DELETE");
        find("#url").sendKeys("/photos/7");

        expect("#answer", "PhotoController::destroy");
        screenshot("explorer");
    }

    private void open(String path) {
        browser.get("http://localhost:" + port + path);
    }

    private void openAsUser(String path) {
        signInElsewhere("user");
        open(path);
    }

    /** Signs in without leaving the page, as another tab would, and returns the URL that this led to. */
    private String signInElsewhere(String account) {
        if (!String.valueOf(browser.getCurrentUrl()).startsWith("http://localhost:")) {
            open("/login");
        }
        String url = (String) browser.executeScript("""
                const login = new DOMParser().parseFromString(await (await fetch('/login')).text(), 'text/html');
                const _csrf = login.querySelector('[name=_csrf]').value;
                const body = new URLSearchParams({username: arguments[0], password: arguments[0], _csrf});
                return (await fetch('/login', {method: 'POST', body})).url;""", account);
        assertThat(url).doesNotContain("/login");
        return url;
    }

    private String pathOf(String title) {
        return "/photos/"
                + photos.all().stream()
                        .filter(photo -> photo.title().equals(title))
                        .findFirst()
                        .orElseThrow()
                        .id();
    }

    /** Noise, so that most of the file is pixels. */
    private static Path picture(Path folder, String format) throws IOException {
        BufferedImage image = new BufferedImage(30, 20, BufferedImage.TYPE_INT_RGB);
        image.setRGB(0, 0, 30, 20, new Random(1).ints(600).toArray(), 0, 30);
        Path file = folder.resolve("picture." + format);
        ImageIO.write(image, format, file.toFile());
        return file;
    }

    private static void confirm() {
        find("main button").click();
        browser.switchTo().alert().accept();
    }

    private static void signIn(String account) {
        fill("[name=username]", account);
        fill("[name=password]", account);
        find("main button").click();
    }

    private static void upload(Path file) {
        find("[name=file]").sendKeys(file.toString());
        find("main button").click();
    }

    private static void follow(String link) {
        browser.findElement(By.linkText(link)).click();
    }

    private static WebElement find(String selector) {
        return browser.findElement(By.cssSelector(selector));
    }

    /** Puts a text in at once, where {@code sendKeys} would type each letter. */
    private static void fill(String selector, String text) {
        browser.executeScript("arguments[0].value = arguments[1]", find(selector), text);
    }

    private static void expect(String selector, String text) {
        soon().untilAsserted(() -> assertThat(find(selector).getText()).contains(text));
    }

    /** An element of a page that is being left throws, so those exceptions only mean "not yet". */
    private static ConditionFactory soon() {
        return await().atMost(PATIENCE)
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(50))
                .pollInSameThread()
                .ignoreExceptions();
    }

    private static void screenshot(String name) throws IOException {
        if (Chromium.TAKES_SCREENSHOTS) {
            Files.write(Path.of("target", name + ".png"), browser.getScreenshotAs(OutputType.BYTES));
        }
    }
}
