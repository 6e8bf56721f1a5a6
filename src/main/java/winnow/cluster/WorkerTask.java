package winnow.cluster;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.ignite.Ignite;
import org.apache.ignite.IgniteException;
import org.apache.ignite.cluster.ClusterNode;
import org.apache.ignite.compute.ComputeJob;
import org.apache.ignite.compute.ComputeJobAdapter;
import org.apache.ignite.compute.ComputeJobResult;
import org.apache.ignite.compute.ComputeTaskAdapter;
import org.apache.ignite.resources.IgniteInstanceResource;
import org.jspecify.annotations.Nullable;

/**
 * The one compute task: hands a message to the worker's {@link Service}. Public for Ignite to
 * create.
 */
public final class WorkerTask extends ComputeTaskAdapter<String, String> {
  private static final long serialVersionUID = 1;

  @Override
  public Map<? extends ComputeJob, ClusterNode> map(List<ClusterNode> nodes, String message) {
    return Map.of(new Job(message), nodes.get(0));
  }

  @Override
  public String reduce(List<ComputeJobResult> results) {
    return results.get(0).getData();
  }

  private static final class Job extends ComputeJobAdapter {
    private static final long serialVersionUID = 1;

    private final String message;

    @IgniteInstanceResource private transient @Nullable Ignite node;

    Job(String message) {
      this.message = message;
    }

    @Override
    public String execute() {
      Service service =
          Objects.requireNonNull(
              Objects.requireNonNull(node)
                  .cluster()
                  .<Class<?>, Service>nodeLocalMap()
                  .get(Service.class));
      try {
        return service.answer(message);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new IgniteException("Cancelled", e);
      }
    }
  }
}
