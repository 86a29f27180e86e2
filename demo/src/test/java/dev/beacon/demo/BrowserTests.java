package dev.beacon.demo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.web.server.LocalServerPort;

/** The gallery as a visitor sees it. */
@SpringBootTest(webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT)
class BrowserTests {

    private static final Duration PATIENCE = Duration.ofMinutes(1);

    private static ChromeDriver browser;

    @LocalServerPort
    int port;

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
    void startAfresh(@Autowired SamplePhotos samples) {
        samples.restore();
        browser.executeCdpCommand("Network.clearBrowserCookies", Map.of());
        open("/");
    }

    @Test
    void aUserSignsInCreatesEditsAndDeletes(@TempDir Path folder) throws IOException {
        screenshot("gallery");
        follow("Add a photo");
        signIn("user");
        expect("h1", "Add a photo");

        find("[name=title]").sendKeys("<b>Été</b>");
        upload(Files.writeString(folder.resolve("fake.png"), "<svg onload='alert(1)'/>"));
        expect(".error", "Choose a PNG, JPEG or GIF file");
        screenshot("form");

        Path picture = folder.resolve("real.png");
        ImageIO.write(new BufferedImage(30, 20, BufferedImage.TYPE_INT_RGB), "png", picture.toFile());
        upload(picture);
        expect("h1", "<b>Été</b>");
        await().atMost(PATIENCE).until(() -> "30".equals(find("main img").getDomProperty("naturalWidth")));

        follow("Edit");
        find("[name=title]").clear();
        find("[name=title]").sendKeys("Summer");
        find("main button").click();
        expect("h1", "Summer");

        find("main button").click();
        expect(".lead", "9 photos");
        assertThat(find("main").getText()).doesNotContain("Summer");
    }

    @Test
    void onlyItsOwnerOrAnAdminChangesAPhoto() throws IOException {
        follow("Sign in");
        signIn("user");
        expect("nav", "Sign out user");
        open("/photos/2/edit");
        expect("h1", "Forbidden");
        open("/admin");
        expect("h1", "Forbidden");

        find("nav button").click();
        follow("Sign in");
        signIn("admin");
        follow("Golden bay");
        expect("h1", "Golden bay");
        screenshot("photo");
        find("main button").click();
        expect(".lead", "8 photos");

        follow("Admin");
        expect("table", "5");
        find("main button").click();
        expect("table", "6");
    }

    @Test
    void eachAccountHasAHostOfItsOwn() {
        follow("admin");
        expect("h1", "Photos by admin");
        expect(".lead", "3 photos");
        assertThat(browser.getCurrentUrl()).isEqualTo("http://admin.localhost:" + port + "/");

        follow("Red desert");
        expect("h1", "Red desert");
        assertThat(browser.getCurrentUrl()).isEqualTo("http://localhost:" + port + "/photos/2");
    }

    @Test
    void aWrongAddressGetsTheFallback() {
        open("/nowhere");
        expect("h1", "Off the trail");
    }

    @Test
    void swaggerUiCallsARoute() {
        follow("API");
        find("[data-path='/api/photos/{id}']").click();
        find(".try-out__btn").click();
        find("[data-param-name=id] input").sendKeys("3");
        find(".execute").click();

        expect(".live-responses-table", "Night crossing");
    }

    @Test
    void theExplorerExplainsARequest() throws IOException {
        follow("Routes");
        find("#method").sendKeys("DELETE");
        find("#url").sendKeys("/photos/7");

        expect("#answer", "PhotoController::destroy");
        screenshot("explorer");
    }

    private void open(String path) {
        browser.get("http://localhost:" + port + path);
    }

    private static void signIn(String account) {
        find("[name=username]").sendKeys(account);
        find("[name=password]").sendKeys(account);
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

    /** An element of a page that is being left throws, so those exceptions only mean "not yet". */
    private static void expect(String selector, String text) {
        await().atMost(PATIENCE)
                .pollInSameThread()
                .ignoreExceptions()
                .untilAsserted(() -> assertThat(find(selector).getText()).contains(text));
    }

    private static void screenshot(String name) throws IOException {
        Files.write(Path.of("target", name + ".png"), browser.getScreenshotAs(OutputType.BYTES));
    }
}
