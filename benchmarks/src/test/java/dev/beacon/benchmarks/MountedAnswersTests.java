package dev.beacon.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;

@ExtendWith(OutputCaptureExtension.class)
class MountedAnswersTests {

    @Test
    void aFileOfMappingsBecomesControllersThatAnswerAlike(@TempDir Path folder, CapturedOutput output)
            throws Exception {
        Path file = Files.writeString(folder.resolve("mappings.tsv"), """
                method,path,params,headers,consumes,produces,controller
                GET,/reports/{id},,,,application/json | text/csv,c1
                GET,/reports/{id},draft,,,,c2
                POST,/reports,,X-Event=push,application/json,,c1
                *,/files/**,,,,,c2
                """.replace(',', '\t'));

        MountedAnswers.main(new String[] {file.toString()});

        assertThat(output).contains("4 mappings", "200=", "400=", "404=", "405=", "415=");
    }
}
