package winnow.cluster;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import javax.cache.configuration.Factory;
import javax.net.ssl.SSLContext;
import org.apache.ignite.Ignite;
import org.apache.ignite.IgniteException;
import org.apache.ignite.IgniteSystemProperties;
import org.apache.ignite.Ignition;
import org.apache.ignite.configuration.ClientConnectorConfiguration;
import org.apache.ignite.configuration.DataRegionConfiguration;
import org.apache.ignite.configuration.DataStorageConfiguration;
import org.apache.ignite.configuration.IgniteConfiguration;
import org.apache.ignite.configuration.ThinClientConfiguration;
import org.apache.ignite.internal.processors.cache.persistence.wal.reader.StandaloneNoopCommunicationSpi;
import org.apache.ignite.logger.NullLogger;
import org.apache.ignite.spi.discovery.isolated.IsolatedDiscoverySpi;
import org.jspecify.annotations.Nullable;
import winnow.problem.InputException;
import winnow.store.Home;

/**
 * Serves replications to other machines.
 *
 * <p>Each worker is an Ignite compute grid of one node, so workers need not find or trust each
 * other. It opens a single port, on which a peer must first prove that it has the cluster's keys.
 */
public final class Worker implements AutoCloseable {
  public static final int USUAL_PORT = 47_900;

  private static final long SMALL_REGION = 20L << 20;

  /** Threads beyond the slots, so that a busy worker still answers a greeting. */
  private static final int SPARE_THREADS = 64;

  private final Ignite node;
  private final Service service;

  /**
   * Starts serving.
   *
   * @param folder where simulators and their data are, if not where the user has them
   * @throws InputException if there are no keys, or the address cannot be used
   */
  public Worker(Path keys, Home home, String host, int port, int slots, @Nullable Path folder) {
    SSLContext tls = ClusterKeys.load(keys);
    checkFree(host, port);
    quiet();
    Factory<SSLContext> factory = () -> tls;
    IgniteConfiguration configuration =
        new IgniteConfiguration()
            .setIgniteInstanceName("winnow-" + port)
            .setLocalHost("127.0.0.1")
            .setWorkDirectory(home.subfolder("worker-" + port).toString())
            .setGridLogger(new NullLogger())
            .setMetricsLogFrequency(0)
            .setDiscoverySpi(new IsolatedDiscoverySpi())
            .setCommunicationSpi(new StandaloneNoopCommunicationSpi())
            .setPeerClassLoadingEnabled(false)
            .setConnectorConfiguration(null)
            .setPublicThreadPoolSize(slots + SPARE_THREADS)
            .setDataStorageConfiguration(
                new DataStorageConfiguration()
                    .setDefaultDataRegionConfiguration(
                        new DataRegionConfiguration()
                            .setInitialSize(SMALL_REGION)
                            .setMaxSize(SMALL_REGION)))
            .setClientConnectorConfiguration(
                new ClientConnectorConfiguration()
                    .setHost(host)
                    .setPort(port)
                    .setPortRange(0)
                    .setJdbcEnabled(false)
                    .setOdbcEnabled(false)
                    .setSslEnabled(true)
                    .setSslClientAuth(true)
                    .setUseIgniteSslContextFactory(false)
                    .setSslContextFactory(factory)
                    .setIdleTimeout(TimeUnit.MINUTES.toMillis(1))
                    .setThinClientConfiguration(
                        new ThinClientConfiguration()
                            .setMaxActiveComputeTasksPerConnection(slots + SPARE_THREADS)));
    service = new Service(slots, folder);
    try {
      node = Ignition.start(configuration);
    } catch (IgniteException e) {
      throw new InputException(
          "The worker could not start on " + host + ":" + port + ": " + e.getMessage(), e);
    }
    node.cluster().<Class<?>, Service>nodeLocalMap().put(Service.class, service);
  }

  /** Turns off what Ignite would do unasked: an update check, management beans and a banner. */
  static void quiet() {
    System.setProperty(IgniteSystemProperties.IGNITE_UPDATE_NOTIFIER, "false");
    Stream.of(
            IgniteSystemProperties.IGNITE_MBEANS_DISABLED,
            IgniteSystemProperties.IGNITE_NO_ASCII,
            IgniteSystemProperties.IGNITE_NO_SHUTDOWN_HOOK,
            IgniteSystemProperties.IGNITE_PERFORMANCE_SUGGESTIONS_DISABLED)
        .forEach(name -> System.setProperty(name, "true"));
  }

  @Override
  public void close() {
    Ignition.stop(node.name(), true);
    service.close();
  }

  private static void checkFree(String host, int port) {
    try {
      new ServerSocket(port, 1, InetAddress.getAllByName(host)[0]).close();
    } catch (IOException e) {
      throw new InputException(
          "Cannot listen on "
              + host
              + ":"
              + port
              + ": "
              + e.getMessage()
              + ". Choose another --port or --listen address.",
          e);
    }
  }
}
