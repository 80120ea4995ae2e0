import com.google.gson.Gson;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;

/** The drill adapter: {@code isosim run long-day --client "./run drill"}. */
public class Drill {
    static class Task {
        String job, user, password, day;
        Map<String, String> urls;
        long node;
        List<Double> mw;
    }

    public static void main(String[] arguments) throws Exception {
        Task task = new Gson().fromJson(Files.readString(Path.of(System.getenv("ISOSIM_TASK"))), Task.class);
        if (!task.job.equals("demand-bid")) {
            throw new IllegalArgumentException("This client cannot do the job " + task.job);
        }
        var gateway = new Gateway(task.urls.get("sso"), task.urls.get("emkt"), task.user, task.password);
        gateway.bidDemand(task.node, LocalDate.parse(task.day), task.mw);
    }
}
