FROM python:3.12-slim

COPY . /source
RUN pip install --no-cache-dir /source && rm -r /source && useradd --create-home efm
USER efm
WORKDIR /home/efm

# Threads that each keep an arena of their own make the memory creep.
ENV EFM_HOSTED=1 STREAMLIT_SERVER_HEADLESS=true MALLOC_ARENA_MAX=2
EXPOSE 8501
CMD ["efm", "app", "--host", "0.0.0.0", "--port", "8501"]
