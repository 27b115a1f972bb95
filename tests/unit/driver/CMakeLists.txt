unit_test(driver SOURCES rig.cpp life_cycle_test.cpp power_test.cpp recovery_test.cpp refresh_test.cpp
                         panel_test.cpp plain_updates_test.cpp slices_test.cpp steady_test.cpp
                         any_sequence_test.cpp
          LIBRARIES fake_kernel)
