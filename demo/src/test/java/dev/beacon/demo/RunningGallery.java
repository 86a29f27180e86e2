package dev.beacon.demo;

import org.junit.jupiter.api.BeforeEach;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.web.server.LocalServerPort;
import org.springframework.test.context.DynamicPropertyRegistry;
import org.springframework.test.context.DynamicPropertySource;
import org.springframework.test.util.TestSocketUtils;

/** One running gallery for all the tests, with the sample photos restored before each. */
@SpringBootTest(webEnvironment = SpringBootTest.WebEnvironment.DEFINED_PORT)
abstract class RunningGallery {

    @LocalServerPort
    int port;

    @Autowired
    Photos photos;

    @Autowired
    SamplePhotos samples;

    /** The base URL holds the port, so the port must be known before the start. */
    @DynamicPropertySource
    static void choosePort(DynamicPropertyRegistry properties) {
        int free = TestSocketUtils.findAvailableTcpPort();
        properties.add("server.port", () -> free);
    }

    @BeforeEach
    void restoreTheSamples() {
        samples.restore();
    }
}
