target_sources(ssd1327ctl PRIVATE verbs.cpp)
