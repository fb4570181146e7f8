#include <gtest/gtest.h>
#include <unistd.h>

#include <filesystem>
#include <fstream>

#include "host/control_groups.h"

namespace ski::host {
namespace {

class HostTest : public testing::Test {
 protected:
  ~HostTest() override { std::filesystem::remove_all(root_); }

  void write(const std::string& path, const std::string& text) {
    std::filesystem::create_directories(std::filesystem::path(root_ + path).parent_path());
    std::ofstream(root_ + path) << text;
  }

  std::string root_ = testing::TempDir() + "ski-host-" + std::to_string(getpid());
};

TEST_F(HostTest, TakesTheTightestAncestorUnderVersion2) {
  write("/proc/self/cgroup", "0::/jobs/7/step\n");
  write("/sys/fs/cgroup/jobs/7/step/memory.max", "max\n");
  write("/sys/fs/cgroup/jobs/7/memory.max", "268435456\n");
  write("/sys/fs/cgroup/jobs/memory.max", "1073741824\n");
  write("/sys/fs/cgroup/jobs/7/step/cpu.max", "max 100000\n");
  write("/sys/fs/cgroup/jobs/cpu.max", "150000 100000\n");
  EXPECT_EQ(group_memory(root_), 256 << 20);
  EXPECT_EQ(group_cores(root_), 1.5);
}

TEST_F(HostTest, FindsAContainersOwnGroupUnderVersion1) {
  write("/proc/self/cgroup", "4:memory:/docker/abc\n3:cpuset:/\n2:cpu,cpuacct:/docker/abc\n0::/\n");
  write("/sys/fs/cgroup/memory/memory.limit_in_bytes", "536870912\n");
  write("/sys/fs/cgroup/cpu/cpu.cfs_quota_us", "200000\n");
  write("/sys/fs/cgroup/cpu/cpu.cfs_period_us", "100000\n");
  EXPECT_EQ(group_memory(root_), 512 << 20);
  EXPECT_EQ(group_cores(root_), 2);
}

TEST_F(HostTest, KnowsWhenThereIsNoLimit) {
  EXPECT_EQ(group_memory(root_), std::nullopt);
  write("/proc/self/cgroup", "4:memory:/\n1:cpu:/\n");
  write("/sys/fs/cgroup/memory/memory.limit_in_bytes", "9223372036854771712\n");
  write("/sys/fs/cgroup/cpu/cpu.cfs_quota_us", "-1\n");
  EXPECT_EQ(group_memory(root_), std::nullopt);
  EXPECT_EQ(group_cores(root_), std::nullopt);
}

}  // namespace
}  // namespace ski::host
